package org.breakscreen.store;

import static org.breakscreen.store.ColumnType.BIGINT;
import static org.breakscreen.store.ColumnType.BOOLEAN;
import static org.breakscreen.store.ColumnType.DOUBLE;
import static org.breakscreen.store.ColumnType.INT;
import static org.breakscreen.store.ColumnType.STRING;
import static org.breakscreen.store.ColumnType.arrayOf;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.breakscreen.Text;
import org.breakscreen.screen.Findings;
import org.breakscreen.series.Defect;
import org.breakscreen.series.Series;
import org.breakscreen.series.SeriesKey;
import org.breakscreen.stats.PValue;
import org.breakscreen.stats.Sample;
import org.breakscreen.stats.TestResult;
import org.breakscreen.stats.samplesize.SampleSize;
import org.breakscreen.stats.samplesize.SampleSize.Required;
import org.jspecify.annotations.Nullable;

/** The tables whose rows come from the findings of one series. */
final class SeriesTables {
  /** One of a series' tests or sample sizes. */
  record Part<T>(Findings findings, T item) {
    SeriesKey key() {
      return findings.series().key();
    }
  }

  static final Table<Findings> SERIES =
      Table.<Findings>perSeries("series", row -> row.series().key())
          .with(
              "status",
              STRING,
              row -> Text.label(row.status()),
              "`ok`, or why the series was not screened")
          .with(
              "reason",
              STRING,
              row -> row.series().defect(),
              Defect::reason,
              "The status in words, with the remedy")
          .with(
              "warnings",
              arrayOf(STRING),
              row -> row.series().warnings(),
              "What to bear in mind; empty if nothing")
          .with(
              "frequency",
              STRING,
              row -> row.series().frequency(),
              Text::label,
              "`annual`, `quarterly`, `monthly`, `weekly`, `daily`, `sub_daily` or `index`")
          .with("n", INT, row -> row.series().size(), "Number of values")
          .with(
              "n_missing",
              BIGINT,
              row -> row.series().missing(),
              "Times without a value between the first and the last")
          .with(
              "start_time",
              STRING,
              SeriesTables::filled,
              series -> series.time(0),
              "Time of the first value")
          .with(
              "end_time",
              STRING,
              SeriesTables::filled,
              series -> series.time(series.size() - 1),
              "Time of the last value")
          .with(
              "mean",
              DOUBLE,
              SeriesTables::filled,
              series -> Sample.of(series.values()).mean(),
              "Mean")
          .with(
              "sd",
              DOUBLE,
              SeriesTables::filled,
              series -> Sample.of(series.values()).standardDeviation(),
              "Standard deviation, with divisor n − 1")
          .with(
              "rho",
              DOUBLE,
              Findings::analysis,
              analysis -> analysis.noise().rho(),
              "Lag-1 autocorrelation")
          .with(
              "detectable_shift",
              DOUBLE,
              row -> row.sampleSize(SampleSize.Method.GLS).orElse(null),
              SampleSize::detectableShift,
              "Smallest shift in mid-record that the GLS test would find with the target power, in the data's units")
          .with(
              "ljung_box_p",
              DOUBLE,
              Findings::analysis,
              analysis -> analysis.checks().ljungBoxP(),
              "P-value of the check that the noise is AR(1)")
          .with(
              "trend_p",
              DOUBLE,
              Findings::analysis,
              analysis -> analysis.checks().trendP(),
              "P-value of a linear trend with AR(1) errors");

  static final Table<Part<TestResult>> TESTS =
      Table.<Part<TestResult>>perSeries("tests", Part::key)
          .with("test", STRING, row -> row.item().test(), "The test's name")
          .with(
              "statistic", DOUBLE, row -> row.item().statistic(), "Null if the test could not run")
          .with(
              "p_value",
              DOUBLE,
              row -> row.item().pValue(),
              PValue::value,
              "Of this test alone, with no allowance for other tests or series")
          .with(
              "p_method",
              STRING,
              row -> row.item().pValue(),
              p -> Text.label(p.method()),
              "`exact`, `asymptotic`, `simulated` or `extrapolated`")
          .with(
              "reject",
              BOOLEAN,
              row -> row.item().rejects(row.findings().alpha()),
              "Whether `p_value` is under `alpha`")
          .with(
              "break_time",
              STRING,
              SeriesTables::breakTime,
              "First time of the new regime, at the test's most likely break")
          .with(
              "bandwidth",
              DOUBLE,
              row -> row.item().bandwidth(),
              "Bandwidth of the long-run variance")
          .with("lags", INT, row -> row.item().lags(), "Lags in the test's regression")
          .with("reason", STRING, row -> row.item().reason(), "Why the test could not run");

  static final Table<Part<SampleSize>> SAMPLE_SIZES =
      Table.<Part<SampleSize>>perSeries("sample_sizes", Part::key)
          .with(
              "method",
              STRING,
              row -> Text.label(row.item().method()),
              "`ols`, `ols_t`, `gls`, `spectral`, `ols_pooled` or `gls_pooled`")
          .with(
              "shift",
              DOUBLE,
              row -> row.item().target().shift(),
              "The shift to detect, in innovation standard deviations")
          .with(
              "shift_absolute",
              DOUBLE,
              row -> row.item().target().absoluteShift(),
              "The same shift in the data's units")
          .with("alpha", DOUBLE, row -> row.item().target().alpha(), "Two-sided level of the test")
          .with("power", DOUBLE, row -> row.item().target().power(), "Target power")
          .with(
              "rho",
              DOUBLE,
              row -> row.item().rho(),
              "The autocorrelation used; the panel's for the pooled methods")
          .with(
              "n",
              BIGINT,
              row -> row.item().required(),
              Required::n,
              "Observations needed on each side of the shift; null beyond 10^15")
          .with(
              "n_se",
              DOUBLE,
              row -> row.item().required(),
              Required::standardError,
              "Standard error of `n`")
          .with(
              "n_low",
              BIGINT,
              row -> row.item().required(),
              Required::low,
              "Lower end of its 95% interval")
          .with(
              "n_high",
              BIGINT,
              row -> row.item().required(),
              Required::high,
              "Upper end; null beyond 10^15")
          .with(
              "current_power",
              DOUBLE,
              row -> row.item().currentPower(),
              "Power against the shift in the middle of the record in hand")
          .with(
              "detectable_shift",
              DOUBLE,
              row -> row.item().detectableShift(),
              "Smallest such shift found with the target power, in the data's units");

  static final Table<Findings> OBSERVATIONS =
      Table.<Findings>perSeries("observations", row -> row.series().key())
          .with(
              "times",
              arrayOf(STRING),
              row -> IntStream.range(0, row.series().size()).mapToObj(row.series()::time).toList(),
              "The times that have a value")
          .with(
              "observed",
              arrayOf(DOUBLE),
              row -> Arrays.stream(row.series().values()).boxed().toList(),
              "The values that were screened");

  private SeriesTables() {}

  private static @Nullable Series filled(Findings row) {
    return row.series().size() == 0 ? null : row.series();
  }

  private static @Nullable String breakTime(Part<TestResult> row) {
    Integer index = row.item().breakIndex();
    return index == null ? null : row.findings().series().time(index);
  }
}
