package org.breakscreen.screen;

import java.util.ArrayList;
import java.util.List;
import org.breakscreen.stats.Sample;
import org.breakscreen.stats.TestGroup;
import org.breakscreen.stats.TestResult;
import org.breakscreen.stats.cusum.CusumTests;
import org.breakscreen.stats.variance.LongRunVariance;

/** The tests that every series goes through. */
final class Battery {
  private final List<TestGroup> groups;

  Battery(BatteryOptions options) {
    groups =
        List.of(
            new CusumTests("fixed", LongRunVariance.fixedBandwidth()),
            new CusumTests("andrews", LongRunVariance.andrews(options.kernel())),
            new CusumTests("prewhitened", LongRunVariance.prewhitened(options.kernel())),
            new CusumTests("smoothed", LongRunVariance.smoothed(options.smootherC())));
  }

  List<TestResult> run(Sample sample) {
    List<TestResult> results = new ArrayList<>();
    for (TestGroup group : groups) {
      try {
        results.addAll(group.run(sample));
      } catch (RuntimeException e) {
        results.addAll(group.notRun("the test failed: " + e));
      }
    }
    return results;
  }
}
