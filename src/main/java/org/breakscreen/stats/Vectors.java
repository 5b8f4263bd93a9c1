package org.breakscreen.stats;

/** Sums over arrays that many statistics need. */
public final class Vectors {
  private Vectors() {}

  /** Subtracts the mean in place, and returns it. */
  public static double removeMean(double[] x) {
    double sum = 0;
    for (double value : x) {
      sum += value;
    }
    double mean = sum / x.length;
    for (int t = 0; t < x.length; t++) {
      x[t] -= mean;
    }
    return mean;
  }

  /** The sums of the first 0, 1, …, T elements. */
  public static double[] partialSums(double[] x) {
    double[] sums = new double[x.length + 1];
    for (int t = 0; t < x.length; t++) {
      sums[t + 1] = sums[t] + x[t];
    }
    return sums;
  }

  /** Σ x_t y_t. */
  public static double dot(double[] x, double[] y) {
    double sum = 0;
    for (int t = 0; t < x.length; t++) {
      sum += x[t] * y[t];
    }
    return sum;
  }

  /** Σ x_t x_(t−lag). */
  public static double lagProduct(double[] x, int lag) {
    double sum = 0;
    for (int t = lag; t < x.length; t++) {
      sum += x[t] * x[t - lag];
    }
    return sum;
  }

  /** The T − 1 values x_t − ρ x_(t−1). */
  public static double[] quasiDifferences(double[] x, double rho) {
    double[] differences = new double[x.length - 1];
    for (int t = 1; t < x.length; t++) {
      differences[t - 1] = x[t] - rho * x[t - 1];
    }
    return differences;
  }

  /** Subtracts from y, in place, its least-squares projection on x, and returns the coefficient. */
  public static double removeProjection(double[] y, double[] x) {
    double coefficient = dot(x, y) / dot(x, x);
    for (int t = 0; t < y.length; t++) {
      y[t] -= coefficient * x[t];
    }
    return coefficient;
  }
}
