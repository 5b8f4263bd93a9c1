package org.breakscreen.screen;

import java.io.Serializable;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.breakscreen.stats.shift.Evidence;
import org.breakscreen.stats.shift.Mixture;

/** The series of one variable, as the judge of each. */
public final class Jury implements Serializable {
  /** Under so many series there is too little to learn from. */
  public static final int SMALLEST_PANEL = 100;

  /** A sample of about so many series teaches as much as all of a larger panel. */
  public static final int SAMPLE_SIZE = 10_000;

  private static final long serialVersionUID = 1L;

  private final Lesson lesson;
  private final QValues qValues;

  /**
   * What a panel has taught.
   *
   * @param strata how many of the sampled series are in each class of length
   */
  public record Lesson(Mixture mixture, boolean learnt, SortedMap<Integer, Long> strata)
      implements Serializable {
    /** Learns from the series of a variable, or from a sample of them, in a fixed order. */
    public static Lesson from(List<Evidence> sample) {
      boolean enough = sample.size() >= SMALLEST_PANEL;
      return new Lesson(
          enough ? Mixture.learn(sample) : Mixture.prior(),
          enough,
          sample.stream()
              .collect(
                  Collectors.groupingBy(Evidence::stratum, TreeMap::new, Collectors.counting())));
    }

    /** What ranks a series: its probability of no change, or in a small panel its p-value. */
    public double score(Evidence series) {
      return learnt ? mixture.noChangeProbability(series) : series.pValue();
    }
  }

  /** The jury of a panel, given the {@link Lesson#score} of every one of its series. */
  public Jury(Lesson lesson, double[] scores) {
    this.lesson = lesson;
    qValues = lesson.learnt ? QValues.ofPosteriors(scores) : QValues.ofPValues(scores);
  }

  /** The jury of a panel that is all in memory. */
  public static Jury of(List<Evidence> panel) {
    Lesson lesson = Lesson.from(panel);
    return new Jury(lesson, panel.stream().mapToDouble(lesson::score).toArray());
  }

  /** What the panel has taught. */
  public Lesson lesson() {
    return lesson;
  }

  Standing standing(Evidence series) {
    double score = lesson.score(series);
    return lesson.learnt
        ? new Standing(qValues.at(score), Standing.Method.EMPIRICAL_BAYES, 1 - score)
        : new Standing(qValues.at(score), Standing.Method.BENJAMINI_HOCHBERG, null);
  }
}
