package org.breakscreen.stats.shift;

/** The best pair of steps of equal size, over all pairs of dates: a coarser grid misses most. */
final class StepPair {
  /** The sums of squares are floats, so a smaller share left over would be rounding. */
  private static final double LEAST_LEFT = 1e-6;

  private final double[] steps;
  private final double sign;
  private final float[][] inverseSquares;
  private final int shortest;
  private int first;
  private int second;

  /**
   * Searches the pairs.
   *
   * @param steps the products of each step with a whitened series whose sum of squares is one
   * @param sign 1 if the second step repeats the first, −1 if it undoes it
   */
  StepPair(double[] steps, double sign, float[][] inverseSquares, int shortest) {
    this.steps = steps;
    this.sign = sign;
    this.inverseSquares = inverseSquares;
    this.shortest = shortest;
    double best = -1;
    int beyond = steps.length - shortest + 1;
    for (int k = shortest; k + shortest < beyond; k++) {
      float[] inverses = inverseSquares[k];
      double product = sign * steps[k];
      for (int l = k + shortest; l < beyond; l++) {
        double gain = (product + steps[l]) * (product + steps[l]) * inverses[l - k];
        if (gain > best) {
          best = gain;
          first = k;
          second = l;
        }
      }
    }
  }

  /** The share of the series' sum of squares that the best pair explains. */
  double explained() {
    return explained(first, second);
  }

  /** The best pair's own sum of squares. */
  double squares() {
    return 1.0 / inverseSquares[first][second - first];
  }

  /**
   * The share of the pairs that fit about as well as the best: that of first dates times second.
   */
  double logShareOfDates() {
    int degrees = steps.length - 1;
    double bestLeft = 1 - explained();
    double firsts = 0;
    for (int k = shortest; k <= second - shortest; k++) {
      firsts += NoiseFit.halfPower(bestLeft / (1 - explained(k, second)), degrees);
    }
    double seconds = 0;
    for (int l = first + shortest; l <= steps.length - shortest; l++) {
      seconds += NoiseFit.halfPower(bestLeft / (1 - explained(first, l)), degrees);
    }
    double places = steps.length - 3 * shortest + 1;
    return Math.log(Math.min(1, firsts * seconds / (places * (places + 1) / 2)));
  }

  private double explained(int k, int l) {
    double product = sign * steps[k] + steps[l];
    return Math.min(1 - LEAST_LEFT, product * product * inverseSquares[k][l - k]);
  }
}
