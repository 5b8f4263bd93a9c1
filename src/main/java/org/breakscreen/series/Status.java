package org.breakscreen.series;

/** Whether a series could be screened. */
public enum Status {
  OK,
  EMPTY,
  TOO_SHORT,
  CONSTANT,
  DETERMINISTIC,
  TOO_MANY_GAPS,
  CONFLICTING_DUPLICATES,
  TOO_LONG,
  FAILED
}
