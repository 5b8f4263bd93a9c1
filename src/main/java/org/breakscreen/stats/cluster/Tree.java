package org.breakscreen.stats.cluster;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** The merges of agglomerative clustering, in order. Of equally near pairs the first merges. */
public record Tree(int points, List<Merge> merges) {
  /** Two clusters, each named by its first point, become one that is named as the first. */
  public record Merge(int first, int second, double height) {}

  /** Clusters points, each of which stands for so many. */
  public static Tree of(double[][] points, double[] weights, Linkage linkage) {
    int count = points.length;
    double[] sizes = weights.clone();
    Distances distances = Distances.of(points, sizes, linkage);
    Neighbours neighbours = new Neighbours(distances, sizes);
    List<Merge> merges = new ArrayList<>();
    for (int step = 1; step < count; step++) {
      int first = neighbours.closest();
      int second = neighbours.nearest[first];
      merges.add(new Merge(first, second, distances.height(neighbours.distance[first])));
      distances.merge(first, second, sizes);
      sizes[first] += sizes[second];
      sizes[second] = 0;
      neighbours.update(first, second);
    }
    return new Tree(count, merges);
  }

  /** For each point, the first point of its cluster when there are so many clusters. */
  public int[] cut(int clusters) {
    int[] roots = IntStream.range(0, points).toArray();
    merges.subList(0, points - clusters).forEach(merge -> roots[merge.second()] = merge.first());
    Arrays.setAll(roots, point -> roots[roots[point]]);
    return roots;
  }

  /** For each cluster, the nearest among those with a higher number. */
  private static final class Neighbours {
    private final Distances distances;
    private final double[] sizes;
    private final int[] nearest;
    private final double[] distance;

    Neighbours(Distances distances, double[] sizes) {
      this.distances = distances;
      this.sizes = sizes;
      nearest = new int[sizes.length];
      distance = new double[sizes.length];
      IntStream.range(0, sizes.length).forEach(this::search);
    }

    int closest() {
      int best = 0;
      for (int cluster = 1; cluster < distance.length; cluster++) {
        best = distance[cluster] < distance[best] ? cluster : best;
      }
      return best;
    }

    void update(int merged, int gone) {
      distance[gone] = Double.POSITIVE_INFINITY;
      for (int cluster = 0; cluster < gone; cluster++) {
        if (sizes[cluster] > 0
            && (cluster == merged || nearest[cluster] == merged || nearest[cluster] == gone)) {
          search(cluster);
        } else if (sizes[cluster] > 0 && cluster < merged) {
          offer(cluster, merged);
        }
      }
    }

    private void search(int cluster) {
      distance[cluster] = Double.POSITIVE_INFINITY;
      // Nothing is nearer than a twin, and sample sizes have many.
      for (int other = cluster + 1; other < sizes.length && distance[cluster] > 0; other++) {
        if (sizes[other] > 0) {
          offer(cluster, other);
        }
      }
    }

    private void offer(int cluster, int other) {
      double between = distances.between(cluster, other);
      if (between < distance[cluster]) {
        distance[cluster] = between;
        nearest[cluster] = other;
      }
    }
  }
}
