package org.breakscreen.input;

import java.time.LocalDate;
import java.time.LocalDateTime;

/** The numbers by which spreadsheets count days. */
final class Serials {
  private static final int AFTER_FALSE_LEAP_DAY = 61;

  private Serials() {}

  /** Rounds to the second. Excel takes 1900 for a leap year, which shifts the days before March. */
  static LocalDateTime toDateTime(double serial, boolean from1904) {
    LocalDate origin =
        from1904
            ? LocalDate.of(1904, 1, 1)
            : LocalDate.of(1899, 12, serial >= 1 && serial < AFTER_FALSE_LEAP_DAY ? 31 : 30);
    return origin.atStartOfDay().plusSeconds(Math.round(serial * 86_400));
  }
}
