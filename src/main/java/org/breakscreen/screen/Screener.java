package org.breakscreen.screen;

import java.util.ArrayList;
import java.util.List;
import org.breakscreen.Text;
import org.breakscreen.series.Defect;
import org.breakscreen.series.Frequency;
import org.breakscreen.series.Season;
import org.breakscreen.series.Series;
import org.breakscreen.series.SeriesKey;
import org.breakscreen.series.Status;
import org.breakscreen.stats.Sample;
import org.breakscreen.stats.samplesize.Ar1Fit;
import org.breakscreen.stats.samplesize.ModelChecks;
import org.breakscreen.stats.samplesize.PooledRho;
import org.breakscreen.stats.samplesize.SampleSize;
import org.breakscreen.stats.samplesize.SampleSizePlanner;

/** One series in, its findings out. An instance is thread-safe, and should serve many series. */
public final class Screener {
  private final double alpha;
  private final Season season;
  private final Battery battery;
  private final SampleSizePlanner planner;

  /** A screener with the given options. */
  public Screener(ScreenOptions options) {
    alpha = options.alpha();
    season = options.season();
    battery = new Battery(options.battery());
    planner = new SampleSizePlanner(options.sampleSize());
  }

  /** Screens evenly spaced values, whose times are 1, 2, …. NaN marks a missing value. */
  public Findings screen(double[] values) {
    return screen(Series.regular(new SeriesKey("", "value"), Frequency.INDEX, 1, values));
  }

  /** Screens a series. It never throws: a failure becomes the series' status. */
  public Findings screen(Series series) {
    try {
      Defect defect = Fitness.defectOf(series);
      Series ready =
          defect == null
              ? season.adjust(series)
              : series.withDefect(defect.status(), defect.reason());
      return ready.defect() == null ? analyse(ready) : new Findings(ready, alpha, null);
    } catch (RuntimeException e) {
      return new Findings(series.withDefect(Status.FAILED, e.toString()), alpha, null);
    }
  }

  /** Adds the sample sizes at the ρ that the series shares with its panel. */
  public Findings withPooledSizes(Findings findings, PooledRho pooled) {
    Findings.Analysis own = findings.analysis();
    if (own == null) {
      return findings;
    }
    List<SampleSize> sizes = new ArrayList<>(own.sampleSizes());
    sizes.addAll(planner.pooled(own.noise(), pooled.estimate()));
    return new Findings(
        findings.series(),
        alpha,
        new Findings.Analysis(own.noise(), own.checks(), own.tests(), sizes));
  }

  private Findings analyse(Series series) {
    Sample sample = Sample.of(series.values());
    Ar1Fit noise = Ar1Fit.of(sample);
    ModelChecks checks = ModelChecks.of(sample);
    List<SampleSize> sizes = new ArrayList<>(planner.parametric(noise));
    sizes.add(planner.spectral(sample));
    return new Findings(
        series.withWarnings(warnings(checks)),
        alpha,
        new Findings.Analysis(noise, checks, battery.run(sample), sizes));
  }

  private List<String> warnings(ModelChecks checks) {
    List<String> warnings = new ArrayList<>();
    if (checks.ljungBoxP() < alpha) {
      warnings.add(
          "the noise is not the AR(1) that sample sizes assume (Ljung-Box p = "
              + Text.rounded(checks.ljungBoxP(), 2)
              + "); prefer the spectral one");
    }
    if (checks.trendP() < alpha) {
      warnings.add(
          "a trend (p = "
              + Text.rounded(checks.trendP(), 2)
              + ") inflates rho and the sample sizes");
    }
    return warnings;
  }
}
