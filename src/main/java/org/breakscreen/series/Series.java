package org.breakscreen.series;

import static java.util.Objects.requireNonNull;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Finite values at increasing times. Gaps are closed up, and the times stay true.
 *
 * @param ticks the times, counted in the frequency's unit: years, quarters or months since year 0,
 *     days (weekly series too) or microseconds since 1970, or the index itself
 * @param missing how many times between the first and the last value have none
 * @param defect what was found, while the series was built, to rule out screening it
 */
public record Series(
    SeriesKey key,
    @Nullable Frequency frequency,
    long[] ticks,
    double[] values,
    long missing,
    @Nullable Defect defect,
    List<String> warnings)
    implements Serializable {

  /** The warning on a series whose times are not multiples of one step. */
  public static final String UNEVEN = "the times are unevenly spaced; the tests treat them as even";

  /** A series with no usable values. */
  public static Series defective(SeriesKey key, Status status, String reason) {
    return new Series(
        key, null, new long[0], new double[0], 0, new Defect(status, reason), List.of());
  }

  /** A series of values at consecutive ticks, in which NaN marks a missing value. */
  public static Series regular(
      SeriesKey key, Frequency frequency, long firstTick, double[] values) {
    int[] present =
        IntStream.range(0, values.length).filter(t -> !Double.isNaN(values[t])).toArray();
    int count = present.length;
    return new Series(
        key,
        frequency,
        Arrays.stream(present).mapToLong(t -> firstTick + t).toArray(),
        Arrays.stream(present).mapToDouble(t -> values[t]).toArray(),
        count == 0 ? 0 : present[count - 1] - present[0] + 1 - count,
        null,
        List.of());
  }

  /** The number of values. */
  public int size() {
    return values.length;
  }

  /** The time of a value, as text. */
  public String time(int index) {
    return requireNonNull(frequency).format(ticks[index]);
  }

  /** This series with other values at the same times. */
  public Series withValues(double[] others) {
    return new Series(key, frequency, ticks, others, missing, defect, warnings);
  }

  /** This series, ruled out. */
  public Series withDefect(Status status, String reason) {
    return new Series(key, frequency, ticks, values, missing, new Defect(status, reason), warnings);
  }

  /** This series with further warnings. */
  public Series withWarnings(List<String> more) {
    List<String> all = Stream.concat(warnings.stream(), more.stream()).toList();
    return new Series(key, frequency, ticks, values, missing, defect, all);
  }
}
