package org.breakscreen.stats.unitroot;

import org.breakscreen.stats.Cholesky;

/**
 * The t value of the root in a weighted forward and backward autoregression (Huh 2001, section
 * 2.2.3). With P = lags + 1, the variance divides by T − P − 1, so no factor √2 is needed.
 */
enum SymmetricTau {
  /** Both directions weigh ½. */
  SIMPLE,
  /**
   * The forward row of y_t weighs (t − P)/(T − 2P + 2), within [0, 1], and the backward one the
   * rest.
   */
  WEIGHTED;

  /** The statistic of residuals; NaN if they are too few or fit exactly. */
  double of(double[] e, int lags) {
    int order = lags + 1;
    int length = e.length;
    if (length < 2 * order + 2) {
      return Double.NaN;
    }
    double[][] moments = new double[order + 1][order + 1];
    double[] row = new double[order + 1];
    for (int t = order; t < length; t++) {
      double forward =
          this == SIMPLE ? 0.5 : Math.min(1, (t + 1.0 - order) / (length - 2 * order + 2));
      add(moments, forward, fill(row, e, t, -1));
      // The same P + 1 observations, read the other way.
      double later =
          this == SIMPLE ? 0.5 : Math.max(0, (t - 2.0 * order + 2) / (length - 2 * order + 2));
      add(moments, 1 - later, fill(row, e, t - order, 1));
    }
    double total = moments[order][order];
    Cholesky.factor(moments);
    boolean sound = moments[lags][lags] > 0 && moments[order][order] > 1e-14 * total;
    return sound
        ? moments[order][lags] / Math.sqrt(moments[order][order] / (length - order - 1))
        : Double.NaN;
  }

  /** The lagged differences, the lagged level, and last the change. */
  private static double[] fill(double[] row, double[] e, int t, int direction) {
    int lags = row.length - 2;
    for (int lag = 1; lag <= lags; lag++) {
      row[lag - 1] = e[t + direction * lag] - e[t + direction * (lag + 1)];
    }
    row[lags] = e[t + direction];
    row[lags + 1] = e[t] - e[t + direction];
    return row;
  }

  private static void add(double[][] moments, double weight, double[] row) {
    for (int i = 0; i < row.length; i++) {
      double scaled = weight * row[i];
      for (int j = 0; j <= i; j++) {
        moments[i][j] += scaled * row[j];
      }
    }
  }
}
