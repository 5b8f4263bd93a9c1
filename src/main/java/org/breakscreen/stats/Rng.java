package org.breakscreen.stats;

import java.util.SplittableRandom;

/**
 * Seeded random numbers that are the same on every JDK, which the JDK's own normal draws are not.
 */
public final class Rng {
  private final SplittableRandom bits;
  private double spare = Double.NaN;

  /** The stream with the given number under a seed. Different streams are independent. */
  public Rng(long seed, long stream) {
    bits =
        new SplittableRandom(
            new SplittableRandom(new SplittableRandom(seed).nextLong() + stream).nextLong());
  }

  /** Uniform on [0, 1). */
  public double uniform() {
    return (bits.nextLong() >>> 11) * 0x1p-53;
  }

  /** Uniform on [low, high). */
  public double uniform(double low, double high) {
    return low + (high - low) * uniform();
  }

  /** Uniform on 0 … bound − 1. */
  public int below(int bound) {
    return (int) (uniform() * bound);
  }

  /** Standard normal, by Marsaglia's polar method. */
  public double normal() {
    double value = spare;
    spare = Double.NaN;
    while (Double.isNaN(value)) {
      double x = uniform(-1, 1);
      double y = uniform(-1, 1);
      double square = x * x + y * y;
      if (square < 1 && square > 0) {
        double factor = Math.sqrt(-2 * Math.log(square) / square);
        value = x * factor;
        spare = y * factor;
      }
    }
    return value;
  }

  /** Independent standard normals. */
  public double[] normals(int length) {
    double[] values = new double[length];
    for (int t = 0; t < length; t++) {
      values[t] = normal();
    }
    return values;
  }

  /** An AR(1) with unit innovations: stationary, or for ρ = 1 a random walk from zero. */
  public double[] ar1(int length, double rho) {
    double[] values = normals(length);
    values[0] /= rho == 1 ? 1 : Math.sqrt(1 - rho * rho);
    for (int t = 1; t < length; t++) {
      values[t] += rho * values[t - 1];
    }
    return values;
  }

  /** 1 or −1. */
  public double sign() {
    return uniform() < 0.5 ? -1 : 1;
  }
}
