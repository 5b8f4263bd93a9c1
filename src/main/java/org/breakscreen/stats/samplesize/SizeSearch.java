package org.breakscreen.stats.samplesize;

import java.util.function.LongPredicate;

/** The search for the smallest sample size that is enough. */
final class SizeSearch {
  private SizeSearch() {}

  /** The first n ≥ start at which a condition holds that, once true, stays true. */
  static long first(long start, LongPredicate enough) {
    long tooFew = start - 1;
    long sufficient = start;
    while (!enough.test(sufficient)) {
      if (sufficient > ShiftTest.LARGEST_SIZE) {
        return sufficient;
      }
      tooFew = sufficient;
      sufficient *= 2;
    }
    while (sufficient - tooFew > 1) {
      long middle = (tooFew + sufficient) >>> 1;
      if (enough.test(middle)) {
        sufficient = middle;
      } else {
        tooFew = middle;
      }
    }
    return sufficient;
  }
}
