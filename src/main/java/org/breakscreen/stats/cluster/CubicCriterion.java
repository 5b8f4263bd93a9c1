package org.breakscreen.stats.cluster;

import java.util.Arrays;
import java.util.List;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.breakscreen.stats.Vectors;

/** Sarle's cubic clustering criterion: how much better than in a uniform box some clusters fit. */
final class CubicCriterion {
  private CubicCriterion() {}

  /** Of points with the given covariance eigenvalues, in the clusters that the labels name. */
  static double of(double[][] points, double[] eigenvalues, int[] labels, int clusters) {
    double n = points.length;
    double[] sides = Arrays.stream(eigenvalues).map(Math::sqrt).toArray();
    int rank = Math.min(clusters - 1, sides.length);
    while (rank > 1 && !(sides[rank - 1] > 0 && sides[rank - 1] >= edge(sides, rank, clusters))) {
      rank--;
    }
    double edge = edge(sides, rank, clusters);
    double within = 0;
    double total = 0;
    for (int j = 0; j < sides.length; j++) {
      double cubes = sides[j] / edge;
      within += (j < rank ? 1 : cubes * cubes) / (n + cubes);
      total += cubes * cubes;
    }
    double expected = 1 - within / total * (n - clusters) * (n - clusters) / n * (1 + 4 / n);
    double unexplained =
        withinSquares(points, labels) / (Arrays.stream(eigenvalues).sum() * (n - 1));
    return Math.log((1 - expected) / unexplained)
        * Math.sqrt(n * rank / 2)
        / Math.pow(0.001 + expected, 1.2);
  }

  private static double edge(double[] sides, int rank, int clusters) {
    return Math.exp(
        (Arrays.stream(sides, 0, rank).map(Math::log).sum() - Math.log(clusters)) / rank);
  }

  private static double withinSquares(double[][] points, int[] labels) {
    double squares = 0;
    for (List<Integer> members :
        IntStream.range(0, points.length)
            .boxed()
            .collect(Collectors.groupingBy(i -> labels[i], TreeMap::new, Collectors.toList()))
            .values()) {
      for (int j = 0; j < points[0].length; j++) {
        int feature = j;
        double[] values = members.stream().mapToDouble(i -> points[i][feature]).toArray();
        Vectors.removeMean(values);
        squares += Vectors.dot(values, values);
      }
    }
    return squares;
  }
}
