package org.breakscreen.stats.shift;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Stream;
import org.breakscreen.stats.LeastSquares;

/**
 * A form of the mean: levels between breaks, or lines.
 *
 * @param dates the number of observations before each break
 */
record Shape(boolean lines, int[] dates) {
  Verdict verdict() {
    return !lines ? Verdict.LEVEL_SHIFT : dates.length == 0 ? Verdict.TREND : Verdict.TREND_BREAK;
  }

  int start(int segment) {
    return segment == 0 ? 0 : dates[segment - 1];
  }

  int end(int segment, int length) {
    return segment == dates.length ? length : dates[segment];
  }

  /**
   * A step for each break; then, for lines, each segment's own time, measured from the break and
   * scaled to rise by two over the record.
   */
  List<IntToDoubleFunction> regressors(double[] times) {
    List<IntToDoubleFunction> regressors = new ArrayList<>();
    for (int date : dates) {
      regressors.add(t -> t >= date ? 1 : 0);
    }
    double origin = times[dates.length == 0 ? 0 : dates[0]];
    for (int segment = 0; lines && segment <= dates.length; segment++) {
      int start = start(segment);
      int end = end(segment, times.length);
      regressors.add(t -> t >= start && t < end ? (times[t] - origin) * slopeUnit(times) : 0);
    }
    return regressors;
  }

  /** Turns the coefficient of a time regressor into a slope. */
  static double slopeUnit(double[] times) {
    return 2 / (times[times.length - 1] - times[0]);
  }

  /** The least-squares fit; the constant's coefficient comes last. */
  LeastSquares fit(double[] y, double[] times) {
    List<double[]> columns = new ArrayList<>();
    for (IntToDoubleFunction regressor :
        Stream.concat(regressors(times).stream(), Stream.<IntToDoubleFunction>of(t -> 1))
            .toList()) {
      double[] column = new double[y.length];
      Arrays.setAll(column, regressor);
      columns.add(column);
    }
    return requireNonNull(LeastSquares.of(columns, y));
  }
}
