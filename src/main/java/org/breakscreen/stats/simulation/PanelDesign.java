package org.breakscreen.stats.simulation;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
import org.apache.commons.math3.distribution.PoissonDistribution;
import org.apache.commons.math3.random.JDKRandomGenerator;
import org.breakscreen.stats.Rng;
import org.jspecify.annotations.Nullable;

/**
 * A simulated panel whose truth is known.
 *
 * @param shortest with {@code longest}, the range of the lengths, which are uniform in their
 *     logarithm
 * @param share of the series that change
 * @param size of each change in standard deviations; null for 1, 1.5, 2, 3 or 6 at random
 * @param skewed whether 25% become exp(y/2), 10% exp(y), and 10% Poisson counts of mean exp(2 +
 *     0.3y)
 */
public record PanelDesign(
    NoiseKind noise,
    int shortest,
    int longest,
    Kind change,
    double share,
    @Nullable Double size,
    boolean skewed,
    long seed)
    implements Serializable {

  private static final double[] SIZES = {1, 1.5, 2, 3, 6};

  /** The kinds of change. */
  public enum Kind {
    /** One level shift, in the middle 60% of the record. */
    SHIFT,
    /** A line that rises by the size over the record. */
    TREND,
    /** A shift that is undone after 15 to 35% of the record. */
    TEMPORARY,
    /** Two such shifts in one direction. */
    TWO_STEPS
  }

  /**
   * One series and its truth.
   *
   * @param change null if there is none
   * @param breaks the number of observations before each break
   * @param shifts of the mean at each break, in the data's units
   */
  public record Member(
      double[] values,
      @Nullable Kind change,
      double size,
      List<Integer> breaks,
      List<Double> shifts) {}

  /** The series with a number. It does not depend on the panel's size. */
  public Member member(long index) {
    Rng rng = new Rng(seed, index);
    int length = (int) Math.round(shortest * Math.pow((double) longest / shortest, rng.uniform()));
    double[] y = noise.draw(rng, length);
    boolean changes = rng.uniform() < share;
    double drawn = SIZES[rng.below(SIZES.length)];
    double step = changes ? rng.sign() * (size == null ? drawn : size) : 0;
    List<Integer> breaks = changes ? dates(rng, length) : List.of();
    IntToDoubleFunction mean =
        t -> {
          long passed = breaks.stream().filter(date -> t >= date).count();
          return step
              * (change == Kind.TREND
                  ? t / (length - 1.0)
                  : change == Kind.TEMPORARY ? passed % 2 : passed);
        };
    Arrays.setAll(y, t -> y[t] + mean.applyAsDouble(t));
    // Exponentials of vast changes would overflow.
    double form =
        skewed && Math.abs(step) <= 20 && Arrays.stream(y).allMatch(value -> Math.abs(value) < 50)
            ? rng.uniform()
            : 1;
    double power = form < 0.25 ? 0.5 : form < 0.35 ? 1 : 0.3;
    DoubleUnaryOperator skew =
        value -> form < 0.45 ? Math.exp(power * value + (form < 0.35 ? 0 : 2)) : value;
    JDKRandomGenerator counts = new JDKRandomGenerator(rng.below(Integer.MAX_VALUE));
    Arrays.setAll(
        y,
        t ->
            form >= 0.35 && form < 0.45
                ? new PoissonDistribution(counts, skew.applyAsDouble(y[t]), 1e-12, 1000).sample()
                : skew.applyAsDouble(y[t]));
    // The mean of exp(py) is exp(pμ + p²/2).
    IntToDoubleFunction level =
        t -> skew.applyAsDouble(mean.applyAsDouble(t) + (form < 0.45 ? power / 2 : 0));
    return new Member(
        y,
        changes ? change : null,
        step,
        breaks,
        breaks.stream()
            .map(date -> level.applyAsDouble(date) - level.applyAsDouble(date - 1))
            .toList());
  }

  private List<Integer> dates(Rng rng, int length) {
    if (change == Kind.TREND || change == Kind.SHIFT) {
      return change == Kind.TREND
          ? List.of()
          : List.of((int) Math.round(rng.uniform(0.2, 0.8) * length));
    }
    double lasts = rng.uniform(0.15, 0.35);
    double start = rng.uniform(0.2, 0.8 - lasts);
    return List.of((int) Math.round(start * length), (int) Math.round((start + lasts) * length));
  }
}
