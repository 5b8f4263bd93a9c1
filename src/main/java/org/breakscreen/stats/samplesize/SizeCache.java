package org.breakscreen.stats.samplesize;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.LongToDoubleFunction;

/** Remembers a costly function of the sample size, which every series asks at the same points. */
final class SizeCache {
  private static final int CAPACITY = 1 << 16;

  private final Map<Long, Double> known = new ConcurrentHashMap<>();
  private final LongToDoubleFunction function;

  SizeCache(LongToDoubleFunction function) {
    this.function = function;
  }

  double at(long n) {
    if (known.size() > CAPACITY) {
      known.clear();
    }
    return known.computeIfAbsent(n, function::applyAsDouble);
  }
}
