package org.breakscreen.stats.law;

/** Upper tails of functionals of the Brownian bridge, to full relative accuracy however small. */
public final class BrownianBridge {
  private static final double NEGLIGIBLE = 1e-17;
  private static final int NODES = 96;
  private static final double[] OFFSETS = new double[NODES];
  private static final double[] WEIGHTS = new double[NODES];

  static {
    // With z = a + π sin²(θ/2) the integrand loses its singular ends, and the midpoint rule in θ
    // converges geometrically.
    for (int i = 0; i < NODES; i++) {
      double theta = Math.PI * (i + 0.5) / NODES;
      OFFSETS[i] = Math.PI * Math.pow(Math.sin(theta / 2), 2);
      WEIGHTS[i] = Math.PI * Math.sin(theta) / (NODES * Math.sqrt(Math.sin(OFFSETS[i])));
    }
  }

  private BrownianBridge() {}

  /** P(sup |B| > x): Kolmogorov's law. */
  public static double supremumTail(double x) {
    if (x < 0.15) {
      return 1;
    }
    double sum = 0;
    double term = 1;
    for (int k = 1; term > NEGLIGIBLE * sum; k++) {
      term = 2 * Math.exp(-2 * x * x * k * k);
      sum += k % 2 == 1 ? term : -term;
    }
    return Math.min(sum, 1);
  }

  /**
   * P(∫B² > x): the Cramér-von Mises law, by Smirnov's alternating series of the integrals of (2/π)
   * exp(−xz²/2) / √(−z sin z) from (2k − 1)π to 2kπ.
   */
  public static double squareIntegralTail(double x) {
    if (x < 0.003) {
      return 1;
    }
    double sum = 0;
    for (int k = 1; ; k++) {
      double start = (2 * k - 1) * Math.PI;
      if (Math.exp(-x * start * start / 2) <= NEGLIGIBLE * sum) {
        return Math.min(sum, 1);
      }
      double integral = 0;
      for (int i = 0; i < NODES; i++) {
        double z = start + OFFSETS[i];
        integral += WEIGHTS[i] * Math.exp(-x * z * z / 2) / Math.sqrt(z);
      }
      sum += k % 2 == 1 ? integral : -integral;
    }
  }
}
