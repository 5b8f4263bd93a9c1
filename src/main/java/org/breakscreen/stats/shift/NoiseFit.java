package org.breakscreen.stats.shift;

import org.breakscreen.stats.Vectors;

/**
 * One series under one noise model: its restricted likelihood with no change, and how much better
 * each {@link Change} fits.
 */
final class NoiseFit {
  /** The least share of the sum of squares that a fit is taken to leave; below it lies rounding. */
  private static final double LEAST_LEFT = 1e-14;

  final double logLikelihood;

  private final Regressors regressors;
  private final double variance;
  private final int length;
  private final int shortest;
  private final int degrees;

  /** Products with the whitened series, which is scaled to a sum of squares of one. */
  private final double[] steps;

  private final double trend;
  private int step;
  private final StepPair pulse;
  private final StepPair stair;

  NoiseFit(NoiseModel noise, double[] y, int shortest) {
    this.shortest = shortest;
    length = y.length;
    degrees = length - 1;
    variance = noise.variance;
    regressors = noise.regressors(length);
    double[] white = noise.whiten(y);
    Vectors.removeProjection(white, regressors.constant);
    double squares = Vectors.dot(white, white);
    Vectors.scale(white, 1 / Math.sqrt(squares));
    logLikelihood = regressors.logFactor - degrees * Math.log(squares) / 2;
    steps = noise.stepProducts(white);
    trend = Vectors.dot(white, regressors.trend);
    findStep();
    pulse = new StepPair(steps, -1, regressors.inversePulseSquares, shortest);
    stair = new StepPair(steps, 1, regressors.inverseStairSquares, shortest);
  }

  /** The block at which the best step rises. */
  int step() {
    return step;
  }

  /** The log-likelihood at the best date and size of a change. */
  double maximised(Change change) {
    return logLikelihood - degrees * Math.log(1 - explained(change)) / 2;
  }

  /** Puts the log marginal likelihood of each hypothesis in an array, from an offset on. */
  void marginalise(double[] into, int offset) {
    into[offset] = logLikelihood;
    double pulseDates = pulse.logShareOfDates();
    double stairDates = stair.logShareOfDates();
    for (int h = 1; h < Hypothesis.COUNT; h++) {
      Hypothesis hypothesis = Hypothesis.CHANGES.get(h - 1);
      double prior = hypothesis.scale() * variance;
      into[offset + h] =
          logLikelihood
              + switch (hypothesis.change()) {
                case SHIFT -> overSteps(prior, date(hypothesis.from()), date(hypothesis.to()));
                case TREND ->
                    logBayesFactor(explained(Change.TREND), prior * regressors.trendSquares);
                case TEMPORARY ->
                    pulseDates + logBayesFactor(pulse.explained(), prior * pulse.squares());
                case TWO_STEPS ->
                    stairDates + logBayesFactor(stair.explained(), prior * stair.squares());
              };
    }
  }

  /** The first date at or after a share of the record, leaving a date to each end's own part. */
  private int date(double share) {
    int beyond = length - shortest + 1;
    return share == 0
        ? shortest
        : share == 1
            ? beyond
            : Math.max(shortest + 1, Math.min(beyond - 1, (int) Math.round(share * (length + 1))));
  }

  private double explained(Change change) {
    return switch (change) {
      case SHIFT -> byStep(step);
      case TREND -> Math.min(1 - LEAST_LEFT, trend * trend / regressors.trendSquares);
      case TEMPORARY -> pulse.explained();
      case TWO_STEPS -> stair.explained();
    };
  }

  private double byStep(int k) {
    return Math.min(1 - LEAST_LEFT, steps[k] * steps[k] / regressors.stepSquares[k]);
  }

  private void findStep() {
    step = shortest;
    double best = -1;
    for (int k = shortest; k <= length - shortest; k++) {
      if (steps[k] * steps[k] > best * regressors.stepSquares[k]) {
        best = steps[k] * steps[k] / regressors.stepSquares[k];
        step = k;
      }
    }
  }

  /**
   * (1 + a)^(−5/2) (1 − sr)^(−ν/2) times {@link #moment}, where r is the share explained, a the
   * prior's τ² times the regressor's sum of squares, and s = a / (1 + a).
   */
  private double logBayesFactor(double explained, double a) {
    double left = 1 - explained * a / (1 + a);
    return Math.log(moment(1 / left - 1) / ((1 + a) * (1 + a) * Math.sqrt(1 + a)))
        - degrees * Math.log(left) / 2;
  }

  /** What the prior's factor δ⁴ contributes: 1 + 2νu + ν(ν + 2)u²/3, with u = sr / (1 − sr). */
  private double moment(double u) {
    return 1 + degrees * u * (2 + (degrees + 2) * u / 3);
  }

  /**
   * The same, averaged over some dates, with the best date's power factored out against overflow.
   */
  private double overSteps(double prior, int from, int to) {
    double bestLeft =
        1
            - byStep(step)
                * prior
                * regressors.stepSquares[step]
                / (1 + prior * regressors.stepSquares[step]);
    double sum = 0;
    for (int k = from; k < to; k++) {
      double shrink = 1 / (1 + prior * regressors.stepSquares[k]);
      double ratio = bestLeft / Math.max(LEAST_LEFT, 1 - prior * steps[k] * steps[k] * shrink);
      sum +=
          shrink
              * shrink
              * Math.sqrt(shrink)
              * halfPower(ratio, degrees)
              * moment(ratio / bestLeft - 1);
    }
    return Math.log(sum / (to - from)) - degrees * Math.log(bestLeft) / 2;
  }

  /** x^(n/2) by repeated squaring, several times faster than Math.pow; zero if it is negligible. */
  static double halfPower(double x, int n) {
    if ((1 - x) * n > 60) {
      return 0;
    }
    double result = n % 2 == 0 ? 1 : Math.sqrt(x);
    double square = x;
    for (int bits = n / 2; bits > 0; bits >>= 1) {
      result *= (bits & 1) == 0 ? 1 : square;
      square *= square;
    }
    return result;
  }
}
