package org.breakscreen.stats;

/** Fractions of a length, free of binary rounding error: 0.15 of 100 is 15, and 0.29 of it 29. */
public final class Fractions {
  private static final double SLACK = 1e-8;

  private Fractions() {}

  /** ⌊fraction × length⌋. */
  public static int floor(double fraction, int length) {
    return (int) Math.floor(fraction * length + SLACK);
  }

  /** The shortest length of which the fraction is at least the given count. */
  public static int shortestWith(double fraction, int count) {
    return (int) Math.ceil(count / fraction - SLACK);
  }
}
