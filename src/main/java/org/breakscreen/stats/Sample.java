package org.breakscreen.stats;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The values of one series, with the quantities that several tests share.
 *
 * <p>Tests work on the deviations from the mean in units of {@link #scale()}, so no statistic
 * depends on the level or the scale of the data. The arrays are shared, not copied: do not change
 * them. An instance is not thread-safe.
 */
public final class Sample {
  private final double[] values;
  private final double mean;
  private final double scale;
  private final double[] deviations;
  private double @Nullable [] partialSums;

  private Sample(double[] values, double mean, double scale, double[] deviations) {
    this.values = values;
    this.mean = mean;
    this.scale = scale;
    this.deviations = deviations;
  }

  /** A sample of at least one finite value. */
  public static Sample of(double[] values) {
    if (values.length == 0) {
      throw new IllegalArgumentException("a sample needs at least one value");
    }
    double largest = 0;
    for (double value : values) {
      if (!Double.isFinite(value)) {
        throw new IllegalArgumentException("a sample holds finite values only, not " + value);
      }
      largest = Math.max(largest, Math.abs(value));
    }
    // Dividing by a power of two is exact, and keeps squares from overflowing or vanishing.
    double unit = Math.scalb(1.0, Math.getExponent(largest));
    double[] deviations = new double[values.length];
    Arrays.setAll(deviations, t -> values[t] / unit);
    // The second pass removes what rounding left of the mean in the first.
    double mean = Vectors.removeMean(deviations) + Vectors.removeMean(deviations);
    double spread = Math.sqrt(Vectors.lagProduct(deviations, 0) / values.length);
    if (spread > 0) {
      Arrays.setAll(deviations, t -> deviations[t] / spread);
    }
    return new Sample(values, mean * unit, spread * unit, deviations);
  }

  /** The number of observations, T. */
  public int size() {
    return values.length;
  }

  /** The observations as given. */
  public double[] values() {
    return values;
  }

  /** The mean, in the data's units. */
  public double mean() {
    return mean;
  }

  /** The root mean square deviation, √γ₀, in the data's units. */
  public double scale() {
    return scale;
  }

  /** The standard deviation with divisor T − 1, in the data's units. */
  public double standardDeviation() {
    return scale * Math.sqrt(size() / (size() - 1.0));
  }

  /** u = (y − ȳ) / scale, which has mean 0 and mean square 1. */
  public double[] deviations() {
    return deviations;
  }

  /** S₀ … S_T, where S_k is the sum of the first k deviations. */
  public double[] partialSums() {
    if (partialSums == null) {
      partialSums = Vectors.partialSums(deviations);
    }
    return partialSums;
  }
}
