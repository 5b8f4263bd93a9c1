package org.breakscreen.stats.shift;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.breakscreen.stats.Vectors;

/** The whitened regressors of one noise model at one length, each freed of the constant. */
final class Regressors {
  /** The whitened constant, of length one. */
  final double[] constant;

  /** What the restricted likelihood owes to the noise model and the mean, whatever the data. */
  final double logFactor;

  /** A trend that rises by two over the record, which is about as visible as a step of one. */
  final double[] trend;

  final double trendSquares;

  /** The sum of squares of the step that rises at k. */
  final double[] stepSquares;

  /** At {@code [k][l − k]}: one over the sum of squares of the pulse that lasts from k to l. */
  final float[][] inversePulseSquares;

  /** The same for the steps at k and l together. */
  final float[][] inverseStairSquares;

  Regressors(NoiseModel noise, int length) {
    constant = Arrays.copyOf(noise.steps[0], length);
    double constantSquares = Vectors.dot(constant, constant);
    Vectors.scale(constant, 1 / Math.sqrt(constantSquares));
    logFactor = -(noise.logDeterminant(length) + Math.log(constantSquares)) / 2;
    trend = noise.whiten(IntStream.range(0, length).mapToDouble(t -> 2.0 * t / length).toArray());
    Vectors.removeProjection(trend, constant);
    trendSquares = Vectors.dot(trend, trend);
    stepSquares = new double[length];
    inversePulseSquares = new float[length][];
    inverseStairSquares = new float[length][];
    for (int k = length - 1; k > 0; k--) {
      double[] step = Arrays.copyOf(noise.steps[k], length);
      Vectors.removeProjection(step, constant);
      double[] products = noise.stepProducts(step);
      stepSquares[k] = products[k];
      inversePulseSquares[k] = new float[length - k];
      inverseStairSquares[k] = new float[length - k];
      for (int l = k + 1; l < length; l++) {
        inversePulseSquares[k][l - k] =
            (float) (1 / (stepSquares[k] + stepSquares[l] - 2 * products[l]));
        inverseStairSquares[k][l - k] =
            (float) (1 / (stepSquares[k] + stepSquares[l] + 2 * products[l]));
      }
    }
  }
}
