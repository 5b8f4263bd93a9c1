package org.breakscreen.input;

import java.util.function.Predicate;

/** Reads a whole table again, where its head does not settle how it is spelled. */
@FunctionalInterface
interface Rescan {
  /** Offers each row in turn, for as long as the visitor returns true. */
  void scan(Predicate<Cells> visitor);
}
