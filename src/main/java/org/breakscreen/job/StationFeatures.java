package org.breakscreen.job;

import java.io.Serializable;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/**
 * The features of one station: for each variable, its {@link Outcome#FEATURES}, NaN where missing.
 */
record StationFeatures(String id, double[][] byVariable) implements Serializable {
  /** The stations of a bucket, in the order of their ids. */
  static List<StationFeatures> of(Stream<Outcome> outcomes, List<String> variables) {
    SortedMap<String, StationFeatures> stations = new TreeMap<>();
    outcomes.forEach(
        outcome -> {
          StationFeatures station =
              stations.computeIfAbsent(outcome.key().id(), id -> empty(id, variables.size()));
          int variable = variables.indexOf(outcome.key().variable());
          if (variable >= 0 && outcome.features() != null) {
            station.byVariable[variable] = outcome.features();
          }
        });
    return List.copyOf(stations.values());
  }

  /** A station is clustered if it has at least half of the variables. */
  boolean isClustered() {
    long present = Stream.of(byVariable).filter(features -> !Double.isNaN(features[1])).count();
    return present > 0 && 2 * present >= byVariable.length;
  }

  double[] point(ClusterBasis basis) {
    return Stream.of(byVariable)
        .flatMapToDouble(features -> Arrays.stream(features, basis.from, basis.to))
        .toArray();
  }

  private static StationFeatures empty(String id, int variables) {
    double[] none =
        DoubleStream.generate(() -> Double.NaN).limit(Outcome.FEATURES.size()).toArray();
    return new StationFeatures(id, Collections.nCopies(variables, none).toArray(double[][]::new));
  }
}
