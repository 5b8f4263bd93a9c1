package org.breakscreen.stats.simulation;

import java.util.Arrays;
import org.breakscreen.stats.Arfima;
import org.breakscreen.stats.Rng;
import org.breakscreen.stats.Vectors;

/** The noises of simulated panels. Each has unit variance, but for the random walks' unit steps. */
public enum NoiseKind {
  /** 80% AR(1) with ρ ~ N(0.15, 0.15²) within [−0.3, 0.7]; 20% ARFIMA with d ~ U(0.05, 0.3). */
  RIVERS,
  /**
   * 25% white; 40% AR(1) with ρ ~ U(0.1, 0.85); 25% ARFIMA with d ~ U(0.1, 0.42); 10% ARFIMA(0.3,
   * 0.25, 0).
   */
  MIXED,
  WHITE,
  /** AR(1) with ρ ~ U(0, 0.5), and innovations from Student's t with 3 degrees of freedom. */
  HEAVY_TAILS,
  /** The rivers, with 2% of the values moved by 5 to 20. */
  SPIKES,
  /** The rivers, but three series in ten are random walks. */
  RANDOM_WALKS,
  /** ARMA(1, 1) with φ ~ U(0, 0.9) and θ ~ U(−0.6, 0.6). */
  ARMA,
  /** The rivers, whose standard deviation changes by a factor up to 3, at once or by degrees. */
  CHANGING_VARIANCE;

  double[] draw(Rng rng, int length) {
    double choice = rng.uniform();
    return switch (this) {
      case RIVERS ->
          choice < 0.8
              ? ar1(rng, length, Math.max(-0.3, Math.min(0.7, 0.15 + 0.15 * rng.normal())))
              : new Arfima(0, rng.uniform(0.05, 0.3), 0).sampler(length).apply(rng);
      case MIXED ->
          choice < 0.65
              ? ar1(rng, length, choice < 0.25 ? 0 : rng.uniform(0.1, 0.85))
              : (choice < 0.9 ? new Arfima(0, rng.uniform(0.1, 0.42), 0) : new Arfima(0.3, 0.25, 0))
                  .sampler(length)
                  .apply(rng);
      case WHITE -> rng.normals(length);
      case HEAVY_TAILS -> heavyTails(rng, length, choice / 2);
      case SPIKES ->
          Arrays.stream(RIVERS.draw(rng, length))
              .map(y -> rng.uniform() < 0.02 ? y + rng.sign() * rng.uniform(5, 20) : y)
              .toArray();
      case RANDOM_WALKS -> choice < 0.3 ? rng.ar1(length, 1) : RIVERS.draw(rng, length);
      case ARMA -> new Arfima(0.9 * choice, 0, rng.uniform(-0.6, 0.6)).sampler(length).apply(rng);
      case CHANGING_VARIANCE -> changingVariance(rng, length, choice < 0.5);
    };
  }

  private static double[] ar1(Rng rng, int length, double rho) {
    double[] y = rng.ar1(length, rho);
    Vectors.scale(y, Math.sqrt(1 - rho * rho));
    return y;
  }

  private static double[] heavyTails(Rng rng, int length, double rho) {
    double[] y = new double[length];
    for (int t = 0; t < length; t++) {
      double[] normals = rng.normals(3);
      double innovation = rng.normal() / Math.sqrt(Vectors.dot(normals, normals));
      y[t] = t == 0 ? innovation : rho * y[t - 1] + Math.sqrt(1 - rho * rho) * innovation;
    }
    return y;
  }

  private static double[] changingVariance(Rng rng, int length, boolean atOnce) {
    double[] y = RIVERS.draw(rng, length);
    double factor = Math.pow(rng.uniform(1.5, 3), rng.sign());
    double date = rng.uniform(0.2, 0.8) * length;
    Arrays.setAll(
        y, t -> y[t] * Math.pow(factor, (atOnce ? (t < date ? 0 : 1) : (double) t / length) - 0.5));
    return y;
  }
}
