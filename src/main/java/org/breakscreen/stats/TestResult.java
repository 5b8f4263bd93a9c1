package org.breakscreen.stats;

import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/**
 * What one test says of one series: a statistic and a p-value, or the reason it could not run.
 *
 * @param breakIndex how many observations precede the most likely break, which is also the
 *     zero-based index of the first observation of the new regime
 */
public record TestResult(
    String test,
    @Nullable Double statistic,
    @Nullable PValue pValue,
    @Nullable Integer breakIndex,
    @Nullable Double bandwidth,
    @Nullable Integer lags,
    @Nullable String reason)
    implements Serializable {

  /** The result of a test that ran. */
  public static TestResult of(String test, double statistic, PValue pValue) {
    return new TestResult(test, statistic, pValue, null, null, null, null);
  }

  /** The result of a test that cannot run on this series. */
  public static TestResult notRun(String test, String reason) {
    return new TestResult(test, null, null, null, null, null, reason);
  }

  /** This result with the number of observations before the break. */
  public TestResult withBreakIndex(int index) {
    return new TestResult(test, statistic, pValue, index, bandwidth, lags, reason);
  }

  /** This result with the bandwidth of its variance estimate. */
  public TestResult withBandwidth(double width) {
    return new TestResult(test, statistic, pValue, breakIndex, width, lags, reason);
  }

  /** Whether the null hypothesis is rejected at a level; null if the test did not run. */
  public @Nullable Boolean rejects(double alpha) {
    return pValue == null ? null : pValue.value() < alpha;
  }
}
