package org.breakscreen.stats.samplesize;

/**
 * A two-sided test of a level shift in AR(1) noise with n observations on each side, seen through
 * its power. Shifts are in innovation standard deviations.
 */
public interface ShiftTest {
  /** Sizes beyond this are reported as unreachable. */
  long LARGEST_SIZE = 1_000_000_000_000_000L;

  /** The probability of finding the shift. */
  double power(double shift, double rho, long n);

  /** The smallest shift that is found with the target power. */
  double detectableShift(double rho, long n);

  /**
   * The smallest n ≥ 2 from which on the target power is reached, or over {@link #LARGEST_SIZE}.
   */
  long requiredSize(double shift, double rho);
}
