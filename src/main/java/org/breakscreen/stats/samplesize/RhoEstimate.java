package org.breakscreen.stats.samplesize;

import java.io.Serializable;

/**
 * An estimate of ρ from one or more series, with its sampling error.
 *
 * @param observations in all of the series together
 */
public record RhoEstimate(double value, long observations, long seriesCount)
    implements Serializable {
  private static final double LARGEST = 1 - 1e-6;

  /** √((1 − ρ²)/T): Huh's equation (4.16). */
  public double standardError() {
    return Math.sqrt((1 - value * value) / observations);
  }

  /**
   * The confidence limit so many standard errors away, on Fisher's scale so that it stays within
   * ±1. It allows for the bias of −(1 + 4ρ)/T in each series, which pooling does not average out.
   */
  double limit(double standardErrors) {
    double bias = (1 + 4 * value) * seriesCount / observations;
    double move = (bias + standardErrors * standardError()) / (1 - value * value);
    double limit = Math.tanh(Math.log((1 + value) / (1 - value)) / 2 + move);
    return Math.max(-LARGEST, Math.min(LARGEST, limit));
  }
}
