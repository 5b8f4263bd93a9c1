package org.breakscreen.stats.shift;

import org.breakscreen.stats.law.Tails;

/** An estimate with its 95% interval. */
public record Interval(double value, double low, double high) {
  static Interval around(double value, double standardError, double degrees) {
    double margin = standardError * Tails.studentCritical(0.025, Math.max(2, degrees));
    return new Interval(value, value - margin, value + margin);
  }
}
