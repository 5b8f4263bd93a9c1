package org.breakscreen.stats.samplesize;

import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/**
 * The shift to be detected, and how surely.
 *
 * @param shift in innovation standard deviations
 * @param absoluteShift in the data's units; it replaces {@code shift} when given
 * @param alpha the two-sided level of the test
 */
public record SampleSizeOptions(
    double shift,
    @Nullable Double absoluteShift,
    double alpha,
    double power,
    SpectralWeights weights)
    implements Serializable {

  /** Checks that the options describe a test. */
  public SampleSizeOptions {
    if (!(shift > 0 && (absoluteShift == null || absoluteShift > 0))) {
      throw new IllegalArgumentException("the shift must be positive");
    }
    if (!(0 < alpha && alpha < power && power < 1)) {
      throw new IllegalArgumentException(
          "0 < alpha < power < 1 must hold, but alpha is " + alpha + " and power " + power);
    }
  }

  /** The shift in standard deviations of the innovations of this noise. */
  double shiftFor(Ar1Fit noise) {
    return absoluteShift == null ? shift : absoluteShift / noise.innovationSd();
  }

  SampleSize.Target targetFor(Ar1Fit noise) {
    return new SampleSize.Target(
        shiftFor(noise),
        absoluteShift != null ? absoluteShift : shift * noise.innovationSd(),
        alpha,
        power);
  }
}
