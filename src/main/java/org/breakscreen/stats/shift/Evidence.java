package org.breakscreen.stats.shift;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.breakscreen.stats.PValue;
import org.breakscreen.stats.Sample;
import org.breakscreen.stats.TestResult;
import org.breakscreen.stats.Vectors;
import org.breakscreen.stats.law.NullLaws;
import org.breakscreen.stats.wald.Segmentation;

/**
 * What one series says, before its panel is consulted.
 *
 * @param shiftLr the likelihood-ratio test of one level shift
 * @param pValue against a shift, a trend or a temporary shift, under the least favourable noise
 * @param stratum the class of the series' block size, since block means have other noise
 * @param likelihoods the marginal likelihood of each noise model and hypothesis, over the largest
 */
public record Evidence(TestResult shiftLr, double pValue, int stratum, float[] likelihoods)
    implements Serializable {
  static final int STRATA = 4;

  private static final String TEST = "shift_lr";
  private static final ShiftModel MODEL = new ShiftModel();

  /** A model this far, in log-likelihood, behind the best cannot matter under any weights. */
  private static final double HOPELESS = 30;

  /** The evidence of a sample of at least 12 values. */
  public static Evidence of(Sample sample, NullLaws laws) {
    Blocks blocks = Blocks.of(sample.size());
    int stratum =
        Math.min(
            STRATA - 1,
            blocks.size() == 1 ? 0 : 1 + (int) (Math.log(blocks.size() - 1) / Math.log(4)));
    double[] tamed = Tamed.of(sample).evened();
    Sample means = Sample.of(blocks.means(t -> tamed[t]));
    if (means.scale() < 1e-13) {
      // Nothing is left but spikes, or a cycle as long as a block.
      float[] none = new float[NoiseModel.GRID.size() * Hypothesis.COUNT];
      IntStream.range(0, NoiseModel.GRID.size())
          .forEach(noise -> none[noise * Hypothesis.COUNT] = 1);
      return new Evidence(
          TestResult.of(TEST, 0, new PValue(1, PValue.Method.EXACT)), 1, stratum, none);
    }
    List<NoiseFit> fits =
        NoiseModel.GRID.stream()
            .map(noise -> new NoiseFit(noise, means.deviations(), blocks.shortest()))
            .toList();
    Deviances deviances = Deviances.of(fits.subList(0, NoiseModel.TESTED));
    TestResult shiftLr =
        TestResult.of(
                TEST, deviances.shift(), MODEL.pValue("shift", deviances.shift(), blocks, laws))
            .withBreakIndex(exactDate(tamed, blocks, deviances.block()));
    return new Evidence(
        shiftLr,
        MODEL.pValue("any", deviances.any(), blocks, laws).value(),
        stratum,
        likelihoods(fits));
  }

  private static float[] likelihoods(List<NoiseFit> fits) {
    double[] ceilings =
        fits.stream()
            .mapToDouble(
                fit -> Stream.of(Change.values()).mapToDouble(fit::maximised).max().orElseThrow())
            .toArray();
    double highest = Arrays.stream(ceilings).max().orElseThrow();
    double[] logs = new double[fits.size() * Hypothesis.COUNT];
    Arrays.fill(logs, Double.NEGATIVE_INFINITY);
    for (int i = 0; i < fits.size(); i++) {
      if (ceilings[i] > highest - HOPELESS) {
        fits.get(i).marginalise(logs, i * Hypothesis.COUNT);
      }
    }
    double largest = Arrays.stream(logs).max().orElseThrow();
    float[] likelihoods = new float[logs.length];
    for (int i = 0; i < logs.length; i++) {
      likelihoods[i] = logs[i] < largest - 2 * HOPELESS ? 0 : (float) Math.exp(logs[i] - largest);
    }
    return likelihoods;
  }

  private static int exactDate(double[] y, Blocks blocks, int block) {
    int start = blocks.start(block);
    if (blocks.size() == 1) {
      return start;
    }
    double[] gains = Segmentation.singleBreakGains(y, false, 1);
    return Vectors.firstLargest(start - blocks.size(), start + blocks.size(), k -> gains[k]);
  }
}
