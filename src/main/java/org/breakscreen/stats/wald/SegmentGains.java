package org.breakscreen.stats.wald;

import java.util.Arrays;
import java.util.List;
import org.breakscreen.stats.Cholesky;
import org.breakscreen.stats.Vectors;

/**
 * How much of the sum of squares a separate regression on a segment explains. Segments run between
 * numbered cut points, half open; the search for partitions knows nothing else of the regression.
 */
interface SegmentGains {
  /** Fills {@code gains[end]} for each end from first to last, of segments that begin at start. */
  void fill(int start, int first, int last, double[] gains);

  /** The gain of one segment; {@code work} is overwritten at {@code end}. */
  default double of(int start, int end, double[] work) {
    fill(start, end, end, work);
    return work[end];
  }

  /** A mean for each segment. */
  static SegmentGains level(double[] y, int[] cuts) {
    double[] sums = at(cuts, Vectors.partialSums(y));
    double[] positions = Arrays.stream(cuts).asDoubleStream().toArray();
    return (start, first, last, gains) -> {
      double sumBefore = sums[start];
      double begin = positions[start];
      for (int end = first; end < last + 1; end++) {
        double sum = sums[end] - sumBefore;
        gains[end] = sum * sum / (positions[end] - begin);
      }
    };
  }

  /** A line for each segment. */
  static SegmentGains trend(double[] y, int[] cuts) {
    double[] timed = new double[y.length];
    Arrays.setAll(timed, t -> (2 * t + 1 - y.length) * y[t]);
    double[] sums = at(cuts, Vectors.partialSums(y));
    double[] moments = at(cuts, Vectors.partialSums(timed));
    double[] positions = Arrays.stream(cuts).mapToDouble(cut -> cut - y.length / 2.0).toArray();
    return (start, first, last, gains) -> {
      double sumBefore = sums[start];
      double momentBefore = moments[start];
      double begin = positions[start];
      // Two short loops, since the compiler vectorises only short ones.
      for (int end = first; end < last + 1; end++) {
        gains[end] =
            moments[end] - momentBefore - (sums[end] - sumBefore) * (positions[end] + begin);
      }
      for (int end = first; end < last + 1; end++) {
        double sum = sums[end] - sumBefore;
        double n = positions[end] - begin;
        double spread = n * n - 1;
        gains[end] = (sum * sum * spread + 3 * gains[end] * gains[end]) / (n * spread);
      }
    };
  }

  /** Any regressors, from running sums of their products. */
  static SegmentGains regression(List<double[]> regressors, double[] y, int[] cuts) {
    int size = regressors.size() + 1;
    double[][] running = new double[cuts.length][size * (size + 1) / 2];
    for (int i = 0, slot = 0; i < size; i++) {
      double[] one = i < size - 1 ? regressors.get(i) : y;
      for (int j = 0; j <= i; j++, slot++) {
        double[] other = j < size - 1 ? regressors.get(j) : y;
        for (int cut = 1; cut < cuts.length; cut++) {
          running[cut][slot] =
              running[cut - 1][slot]
                  + Vectors.dot(
                      one, cuts[cut - 1], other, cuts[cut - 1], cuts[cut] - cuts[cut - 1]);
        }
      }
    }
    double[][] moments = new double[size][size];
    return (start, first, last, gains) -> {
      for (int end = first; end < last + 1; end++) {
        for (int i = 0, slot = 0; i < size; i++) {
          for (int j = 0; j <= i; j++, slot++) {
            moments[i][j] = running[end][slot] - running[start][slot];
          }
        }
        double squares = moments[size - 1][size - 1];
        Cholesky.factor(moments);
        gains[end] = squares - moments[size - 1][size - 1];
      }
    };
  }

  /** The gains of independent regressions together. */
  static SegmentGains sum(List<SegmentGains> parts, int cells) {
    double[] work = new double[cells + 1];
    return (start, first, last, gains) -> {
      parts.get(0).fill(start, first, last, gains);
      for (SegmentGains part : parts.subList(1, parts.size())) {
        part.fill(start, first, last, work);
        Vectors.addMultiple(gains, 1, work, first, last + 1);
      }
    };
  }

  private static double[] at(int[] cuts, double[] sums) {
    return cuts.length == sums.length
        ? sums
        : Arrays.stream(cuts).mapToDouble(cut -> sums[cut]).toArray();
  }
}
