package org.breakscreen.screen;

import java.io.Serializable;
import java.util.Arrays;

/** The q-values of the series of one variable, to be looked up by each series' own score. */
final class QValues implements Serializable {
  private static final long serialVersionUID = 1L;

  private final double[] scores;
  private final double[] values;

  private QValues(double[] unsorted) {
    scores = unsorted.clone();
    Arrays.sort(scores);
    values = new double[scores.length];
  }

  /** The running mean of the probabilities of no change, from the smallest on. */
  static QValues ofPosteriors(double[] noChange) {
    QValues q = new QValues(noChange);
    double sum = 0;
    for (int i = 0; i < q.scores.length; i++) {
      sum += q.scores[i];
      q.values[i] = sum / (i + 1);
    }
    return q;
  }

  /** Benjamini and Hochberg's (1995) adjusted p-values. */
  static QValues ofPValues(double[] pValues) {
    QValues q = new QValues(pValues);
    double least = 1;
    for (int i = q.scores.length - 1; i >= 0; i--) {
      least = Math.min(least, q.scores[i] * q.scores.length / (i + 1));
      q.values[i] = least;
    }
    return q;
  }

  /** Equal scores share the value of the last of them. */
  double at(double score) {
    int low = 0;
    int high = scores.length;
    while (high - low > 1) {
      int middle = (low + high) >>> 1;
      low = scores[middle] <= score ? middle : low;
      high = scores[middle] <= score ? high : middle;
    }
    return values[low];
  }
}
