package org.breakscreen.stats.unitroot;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.breakscreen.Text;
import org.breakscreen.stats.Sample;
import org.breakscreen.stats.TestResult;
import org.breakscreen.stats.Vectors;
import org.breakscreen.stats.law.LawNode;
import org.breakscreen.stats.law.NullLaws;
import org.breakscreen.stats.law.NullModel;
import org.breakscreen.stats.law.QuantileLaw;
import org.breakscreen.stats.law.TestGroup;
import org.jspecify.annotations.Nullable;

/**
 * Left-tailed tests of a unit root: augmented Dickey-Fuller; Huh's (2001) simple and weighted
 * symmetric tests, his bisection and his form for a known break; and Zivot and Andrews (1992).
 */
public record UnitRootTests(UnitRootModel model) implements TestGroup {
  private static final String KNOWN_BREAK = "ws_tau_break";

  @Override
  public List<String> names() {
    return Stream.concat(UnitRootStatistics.NAMES.stream(), Stream.of(KNOWN_BREAK)).toList();
  }

  @Override
  public List<TestResult> run(Sample sample, NullLaws laws) {
    UnitRootStatistics series = new UnitRootStatistics(sample, model.lags());
    UnitRootStatistics.Values values = series.all();
    Map<String, QuantileLaw> byName = laws.of(model, sample.size(), 0);
    List<TestResult> results = new ArrayList<>();
    for (int i = 0; i < values.statistics().length; i++) {
      String name = UnitRootStatistics.NAMES.get(i);
      TestResult result = result(name, values.statistics()[i], byName.get(name), series.lags());
      results.add(
          name.equals("zivot_andrews") && result.statistic() != null
              ? result.withBreakIndex(values.breakIndex())
              : result);
    }
    Integer known = sample.knownBreak();
    if (known != null && (known < 1 || known >= sample.size())) {
      results.add(TestResult.notRun(KNOWN_BREAK, Sample.BREAK_OUTSIDE));
    } else if (known != null) {
      results.add(
          result(
                  KNOWN_BREAK,
                  series.withKnownBreak(known),
                  knownBreakLaw(byName, known, sample.size()),
                  series.lags())
              .withBreakIndex(known));
    }
    return results;
  }

  @Override
  public Set<LawNode> lawsNeeded(Sample sample) {
    return model.blend(sample.size(), 0).keySet();
  }

  @Override
  public List<NullModel> nullModels() {
    return List.of(model);
  }

  private static TestResult result(
      String name, double statistic, @Nullable QuantileLaw law, int lags) {
    if (Double.isNaN(statistic) || law == null) {
      return TestResult.notRun(
          name,
          "the regression with "
              + Text.count(lags, "lag")
              + " fits exactly, or the series is too short for it");
    }
    return TestResult.of(name, statistic, law.pValue(-statistic)).withLags(lags);
  }

  /** Interpolates in the root of the shorter side's length. */
  private static @Nullable QuantileLaw knownBreakLaw(
      Map<String, QuantileLaw> laws, int known, int length) {
    int side = Math.min(known, length - known);
    List<Double> fractions = UnitRootModel.FRACTIONS;
    int above =
        Vectors.bracket(
            fractions.stream().map(fraction -> UnitRootModel.before(fraction, length)).toList(),
            side);
    double low = Math.sqrt(UnitRootModel.before(fractions.get(above - 1), length));
    double high = Math.sqrt(UnitRootModel.before(fractions.get(above), length));
    QuantileLaw lower = laws.get(UnitRootModel.knownBreakName(fractions.get(above - 1)));
    QuantileLaw upper = laws.get(UnitRootModel.knownBreakName(fractions.get(above)));
    return lower == null || upper == null
        ? null
        : lower.towards(upper, high == low ? 0 : (Math.sqrt(side) - low) / (high - low));
  }
}
