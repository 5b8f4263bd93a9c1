package org.breakscreen.screen;

import java.io.Serializable;
import java.util.List;
import java.util.Optional;
import org.breakscreen.series.Defect;
import org.breakscreen.series.Series;
import org.breakscreen.series.Status;
import org.breakscreen.stats.TestResult;
import org.breakscreen.stats.samplesize.Ar1Fit;
import org.breakscreen.stats.samplesize.ModelChecks;
import org.breakscreen.stats.samplesize.SampleSize;
import org.jspecify.annotations.Nullable;

/**
 * What screening found in one series.
 *
 * @param series what was screened, with any defect and all warnings
 * @param alpha the level of the tests
 * @param analysis null unless the status is {@link Status#OK}
 */
public record Findings(Series series, double alpha, @Nullable Analysis analysis)
    implements Serializable {
  /** The statistics of a series that could be screened. */
  public record Analysis(
      Ar1Fit noise, ModelChecks checks, List<TestResult> tests, List<SampleSize> sampleSizes)
      implements Serializable {}

  /** Whether the series was screened, and if not why. */
  public Status status() {
    Defect defect = series.defect();
    return defect == null ? Status.OK : defect.status();
  }

  /** The results of the battery; none unless the series was screened. */
  public List<TestResult> tests() {
    return analysis == null ? List.of() : analysis.tests();
  }

  /** A sample size for each method; none unless the series was screened. */
  public List<SampleSize> sampleSizes() {
    return analysis == null ? List.of() : analysis.sampleSizes();
  }

  /** The result of the test of that name. */
  public Optional<TestResult> test(String name) {
    return tests().stream().filter(result -> result.test().equals(name)).findFirst();
  }

  /** The sample size by one method. */
  public Optional<SampleSize> sampleSize(SampleSize.Method method) {
    return sampleSizes().stream().filter(size -> size.method() == method).findFirst();
  }
}
