package org.breakscreen.stats.samplesize;

import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/**
 * How long a record must be to show a shift, by one method, and what the record in hand can show.
 *
 * @param required null when the size is beyond {@link ShiftTest#LARGEST_SIZE}
 * @param currentPower against the shift in the middle of the record in hand
 * @param detectableShift the smallest such shift found with the target power, in the data's units
 */
public record SampleSize(
    Method method,
    Target target,
    double rho,
    @Nullable Required required,
    double currentPower,
    double detectableShift)
    implements Serializable {

  /** The ways to compute a sample size. */
  public enum Method {
    /** The difference of two means, with σ known. */
    OLS,
    /** The difference of two means, with σ estimated. */
    OLS_T,
    /** The F test by generalised least squares. */
    GLS,
    /** The difference of two means, with no model of the autocorrelation. */
    SPECTRAL,
    /** {@link #OLS} at the panel's ρ. */
    OLS_POOLED,
    /** {@link #GLS} at the panel's ρ. */
    GLS_POOLED
  }

  /**
   * What is to be detected, and how surely.
   *
   * @param shift in innovation standard deviations
   * @param absoluteShift the same shift in the data's units
   */
  public record Target(double shift, double absoluteShift, double alpha, double power)
      implements Serializable {}

  /** Observations needed on each side of the shift, with a standard error and a 95% interval. */
  public record Required(long n, double standardError, long low, @Nullable Long high)
      implements Serializable {
    /** Null for an unreachable n. The interval is widened, if need be, to hold n. */
    static @Nullable Required of(long n, double standardError, long oneEnd, long otherEnd) {
      long low = Math.min(n, Math.min(oneEnd, otherEnd));
      long high = Math.max(n, Math.max(oneEnd, otherEnd));
      return n > ShiftTest.LARGEST_SIZE
          ? null
          : new Required(n, standardError, low, high > ShiftTest.LARGEST_SIZE ? null : high);
    }
  }
}
