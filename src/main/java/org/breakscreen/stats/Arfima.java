package org.breakscreen.stats;

import java.io.Serializable;
import java.util.Arrays;
import java.util.function.Function;
import org.apache.commons.math3.special.Gamma;

/** The Gaussian process (1 − φB)(1 − B)^d y = (1 + θB) e, with unit innovations. */
public record Arfima(double phi, double d, double theta) implements Serializable {
  /** The autocovariances at lags 0 … count − 1. */
  public double[] autocovariances(int count) {
    // Terms of the AR filter fade as φ^lag; they are summed until they fall under rounding.
    int reach =
        phi == 0 || d == 0 ? 2 : 2 + (int) Math.ceil(Math.log(1e-17) / Math.log(Math.abs(phi)));
    double[] fractional = new double[count + reach + 1];
    fractional[0] = Math.exp(Gamma.logGamma(1 - 2 * d) - 2 * Gamma.logGamma(1 - d));
    for (int lag = 1; lag < fractional.length; lag++) {
      fractional[lag] = fractional[lag - 1] * (lag - 1 + d) / (lag - d);
    }
    double[] gamma = new double[count];
    for (int lag = 0; lag < count; lag++) {
      gamma[lag] = d == 0 ? arma(lag) : 0;
      for (int j = -reach; d != 0 && j <= reach; j++) {
        gamma[lag] += arma(Math.abs(j)) * fractional[Math.abs(lag - j)];
      }
    }
    return gamma;
  }

  /** Draws exact paths of unit variance, by circulant embedding (Davies and Harte 1987). */
  public Function<Rng, double[]> sampler(int length) {
    // A short circle can have negative eigenvalues under a slow autoregression.
    int half = Integer.highestOneBit(2 * Math.max(length, phi == 0 ? 2 : 256) - 1);
    double[] gamma = autocovariances(half + 1);
    double[] circle = new double[2 * half];
    Arrays.setAll(circle, t -> gamma[Math.min(t, 2 * half - t)] / gamma[0]);
    double[] spectrum = Fourier.packedTransform(circle);
    double[] deviations = new double[2 * half];
    Arrays.setAll(
        deviations,
        i -> Math.sqrt(Math.max(0, spectrum[i < 2 ? i : i & ~1]) * (i < 2 ? 2 : 1) * half));
    return rng -> {
      double[] packed = rng.normals(2 * half);
      Arrays.setAll(packed, i -> packed[i] * deviations[i]);
      return Arrays.copyOf(Fourier.packedInverse(packed), length);
    };
  }

  private double arma(int lag) {
    double first = (1 + phi * theta) * (phi + theta) / (1 - phi * phi);
    return lag == 0
        ? (1 + 2 * phi * theta + theta * theta) / (1 - phi * phi)
        : first * Math.pow(phi, lag - 1);
  }
}
