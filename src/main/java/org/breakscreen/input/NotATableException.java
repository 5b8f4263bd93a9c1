package org.breakscreen.input;

/** A file holds no time series. That is an error if the user named it, and a notice otherwise. */
final class NotATableException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  NotATableException(String message) {
    super(message);
  }
}
