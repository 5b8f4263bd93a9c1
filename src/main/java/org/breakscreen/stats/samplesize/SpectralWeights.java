package org.breakscreen.stats.samplesize;

import java.util.Arrays;

/** The weights that average the periodogram about frequency zero (Huh 2001, section 4.3.3). */
public enum SpectralWeights {
  /** 1, 2, …, 8, …, 2, 1 over 15 ordinates. */
  TRIANGULAR(7),
  /** Equal over 25 ordinates. */
  FLAT(12);

  private final int reach;

  SpectralWeights(int reach) {
    this.reach = reach;
  }

  /** w₀ … w_L, which sum to 1 over j = −L … L. A short series has fewer ordinates to offer. */
  double[] forLength(int length) {
    int last = Math.min(reach, (length - 1) / 2);
    double[] weights = new double[last + 1];
    Arrays.setAll(
        weights,
        j -> this == FLAT ? 1.0 / (2 * last + 1) : (last + 1.0 - j) / ((last + 1) * (last + 1)));
    return weights;
  }
}
