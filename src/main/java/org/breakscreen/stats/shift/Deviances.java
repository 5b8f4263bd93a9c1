package org.breakscreen.stats.shift;

import java.util.List;
import org.breakscreen.stats.Vectors;

/**
 * The deviance of the best noise with no change, less that of the best noise with a change.
 *
 * @param shift for one level shift: the statistic {@code shift_lr}
 * @param any the largest for the kinds of change, each with its handicap
 * @param block at which the best shift rises
 */
record Deviances(double shift, double any, int block) {
  /** From the fits of the tested noise models. */
  static Deviances of(List<NoiseFit> fits) {
    double none = fits.stream().mapToDouble(fit -> fit.logLikelihood).max().orElseThrow();
    double any = Double.NEGATIVE_INFINITY;
    for (Change change : Change.values()) {
      any =
          Math.max(
              any,
              2
                      * (fits.stream().mapToDouble(fit -> fit.maximised(change)).max().orElseThrow()
                          - none)
                  + change.handicap);
    }
    NoiseFit best =
        fits.get(
            Vectors.firstLargest(0, fits.size() - 1, i -> fits.get(i).maximised(Change.SHIFT)));
    return new Deviances(2 * (best.maximised(Change.SHIFT) - none), any, best.step());
  }
}
