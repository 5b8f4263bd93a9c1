package org.breakscreen.stats.shift;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.breakscreen.stats.LeastSquares;
import org.breakscreen.stats.Vectors;

/**
 * One account of a series' mean, weighed by its marginal likelihood over the noise models.
 *
 * <p>The likelihood is maximised over the sizes and charged for each by Occam's factor, with a
 * prior wide enough for the size found; and for each date by how few of the possible ones would
 * fit.
 */
final class Design {
  /** The prior variance of a size, in units of the noise's variance, unless the size is larger. */
  private static final double USUAL_SIZE = 6;

  final double logLikelihood;

  private final double[] coefficientVariances;

  /**
   * Weighs regressors beside the constant.
   *
   * @param steps how many of them, from the first, come with a date of their own
   */
  Design(double[] y, List<double[]> regressors, int steps, double[] noiseWeights) {
    int count = regressors.size();
    double[] scores = new double[noiseWeights.length];
    double[][] variances = new double[scores.length][count];
    for (int model = 0; model < scores.length; model++) {
      scores[model] =
          Math.log(noiseWeights[model])
              + fit(NoiseModel.GRID.get(model), y, regressors, steps, variances[model]);
    }
    double best = Arrays.stream(scores).max().orElseThrow();
    double total = 0;
    coefficientVariances = new double[count];
    for (int model = 0; model < scores.length; model++) {
      double weight = Math.exp(scores[model] - best);
      total += weight;
      Vectors.addMultiple(coefficientVariances, weight, variances[model], 0, count);
    }
    Vectors.scale(coefficientVariances, 1 / total);
    logLikelihood = best + Math.log(total);
  }

  /** The variance of a coefficient, averaged over the noise models, in the squared units of y. */
  double variance(int regressor) {
    return coefficientVariances[regressor];
  }

  private static double fit(
      NoiseModel noise, double[] y, List<double[]> regressors, int steps, double[] variances) {
    Regressors fixed = noise.regressors(y.length);
    List<double[]> columns =
        Stream.concat(regressors.stream(), Stream.of(y)).map(noise::whiten).toList();
    columns.forEach(column -> Vectors.removeProjection(column, fixed.constant));
    LeastSquares fit =
        LeastSquares.of(columns.subList(0, regressors.size()), columns.get(regressors.size()));
    if (fit == null) {
      return Double.NEGATIVE_INFINITY;
    }
    int degrees = y.length - 1;
    double innovation = Math.max(fit.residualSquares(), 1e-24 * degrees) / degrees;
    double score = fixed.logFactor - degrees * Math.log(innovation) / 2;
    for (int j = 0; j < regressors.size(); j++) {
      double size = fit.coefficients()[j] * fit.coefficients()[j] / innovation;
      double prior = Math.max(USUAL_SIZE * noise.variance, size);
      score -= (Math.log1p(prior * fit.partialSquares()[j]) + size / prior) / 2;
      if (j < steps) {
        // A step of size δ can be dated to within about 6σ²/δ² observations.
        score += Math.log(Math.min(0.25, (1 + 6 * noise.variance / size) * (j + 1) / y.length));
      }
      variances[j] =
          fit.unscaledVariances()[j]
              * innovation
              * degrees
              / Math.max(1, degrees - regressors.size() - steps);
    }
    return score;
  }
}
