package org.breakscreen.stats;

import java.io.Serializable;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What one test says of one series: a statistic and a p-value, or the reason it could not run.
 *
 * @param breakIndex how many observations precede the most likely break, which is also the
 *     zero-based index of the first observation of the new regime
 * @param breakIndices the same for every break that the test dates, in order
 * @param estimate a slope or a shift that comes with the test, in the data's units
 * @param reason why the test did not run, or a note on how it did
 */
public record TestResult(
    String test,
    @Nullable Double statistic,
    @Nullable PValue pValue,
    @Nullable Integer breakIndex,
    List<Integer> breakIndices,
    @Nullable Double bandwidth,
    @Nullable Integer lags,
    @Nullable Double estimate,
    @Nullable String reason)
    implements Serializable {

  /** The result of a test that ran. */
  public static TestResult of(String test, double statistic, PValue pValue) {
    return new TestResult(test, statistic, pValue, null, List.of(), null, null, null, null);
  }

  /** The result of a test that cannot run on this series. */
  public static TestResult notRun(String test, String reason) {
    return new TestResult(test, null, null, null, List.of(), null, null, null, reason);
  }

  /** This result with the number of observations before its one break. */
  public TestResult withBreakIndex(int index) {
    return withBreaks(index, List.of(index));
  }

  /** This result with several breaks, and the strongest of them. */
  public TestResult withBreaks(int strongest, List<Integer> all) {
    return new TestResult(
        test, statistic, pValue, strongest, all, bandwidth, lags, estimate, reason);
  }

  /** This result with the bandwidth of its variance estimate. */
  public TestResult withBandwidth(double width) {
    return new TestResult(
        test, statistic, pValue, breakIndex, breakIndices, width, lags, estimate, reason);
  }

  /** This result with the number of lags in its regression. */
  public TestResult withLags(int count) {
    return new TestResult(
        test, statistic, pValue, breakIndex, breakIndices, bandwidth, count, estimate, reason);
  }

  /** This result with its slope or shift. */
  public TestResult withEstimate(double value) {
    return new TestResult(
        test, statistic, pValue, breakIndex, breakIndices, bandwidth, lags, value, reason);
  }

  /** This result with a note on how it was obtained. */
  public TestResult withNote(String note) {
    return new TestResult(
        test, statistic, pValue, breakIndex, breakIndices, bandwidth, lags, estimate, note);
  }

  /** Whether the null hypothesis is rejected at a level; null if the test did not run. */
  public @Nullable Boolean rejects(double alpha) {
    return pValue == null ? null : pValue.value() < alpha;
  }
}
