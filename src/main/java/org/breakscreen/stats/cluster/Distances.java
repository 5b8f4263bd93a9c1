package org.breakscreen.stats.cluster;

import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The distances between clusters as they merge. A merged cluster keeps the smaller number. */
interface Distances {
  /** A number that ranks pairs as the linkage does, for first &lt; second. */
  double between(int first, int second);

  /** The height in the tree of such a number. */
  double height(double distance);

  /** Merges the second cluster into the first; {@code sizes} are still those from before. */
  void merge(int first, int second, double[] sizes);

  /** Ward's and the centroid linkage need only the means; the others a triangle of 4n² bytes. */
  static Distances of(double[][] points, double[] sizes, Linkage linkage) {
    return linkage == Linkage.WARD || linkage == Linkage.CENTROID
        ? new ByMeans(
            Stream.of(points).map(double[]::clone).toArray(double[][]::new),
            sizes,
            linkage == Linkage.WARD)
        : new ByTable(
            IntStream.range(0, points.length)
                .mapToObj(i -> row(points, i))
                .toArray(double[][]::new),
            linkage);
  }

  static double squared(double[] one, double[] other) {
    double sum = 0;
    for (int i = 0; i < one.length; i++) {
      sum += (one[i] - other[i]) * (one[i] - other[i]);
    }
    return sum;
  }

  private static double[] row(double[][] points, int first) {
    return IntStream.range(first + 1, points.length)
        .mapToDouble(second -> Math.sqrt(squared(points[first], points[second])))
        .toArray();
  }

  /** Squared distances, computed when asked for. */
  record ByMeans(double[][] means, double[] sizes, boolean ward) implements Distances {
    @Override
    public double between(int first, int second) {
      return squared(means[first], means[second])
          * (ward ? 2 * sizes[first] * sizes[second] / (sizes[first] + sizes[second]) : 1);
    }

    @Override
    public double height(double distance) {
      return Math.sqrt(distance);
    }

    @Override
    public void merge(int first, int second, double[] before) {
      double share = before[second] / (before[first] + before[second]);
      Arrays.setAll(
          means[first], i -> means[first][i] + share * (means[second][i] - means[first][i]));
    }
  }

  /** Distances that are updated by the formulas of Lance and Williams. */
  record ByTable(double[][] table, Linkage linkage) implements Distances {
    @Override
    public double between(int first, int second) {
      return table[first][second - first - 1];
    }

    @Override
    public double height(double distance) {
      return distance;
    }

    @Override
    public void merge(int first, int second, double[] sizes) {
      for (int other = 0; other < sizes.length; other++) {
        if (other != first && other != second && sizes[other] > 0) {
          double toFirst = between(Math.min(first, other), Math.max(first, other));
          double toSecond = between(Math.min(second, other), Math.max(second, other));
          table[Math.min(first, other)][Math.abs(first - other) - 1] =
              switch (linkage) {
                case SINGLE -> Math.min(toFirst, toSecond);
                case COMPLETE -> Math.max(toFirst, toSecond);
                default ->
                    (sizes[first] * toFirst + sizes[second] * toSecond)
                        / (sizes[first] + sizes[second]);
              };
        }
      }
    }
  }
}
