package org.breakscreen.stats.samplesize;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.breakscreen.stats.Sample;
import org.breakscreen.stats.samplesize.SampleSize.Required;
import org.breakscreen.testing.Figures;
import org.breakscreen.testing.Noise;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SampleSizePlannerTest {
  private static final Sample NILE = Sample.of(Figures.nile());
  private static final double MARGIN_SQUARED = Math.pow(1.959963984540054 + 0.841621233572914, 2);

  @ParameterizedTest
  @CsvSource({"TRIANGULAR,25450.834", "FLAT,12757.801"})
  void theNileHasItsKnownSpectralDensity(SpectralWeights weights, double density) {
    assertThat(SpectralDensity.atZero(NILE, weights).value() * NILE.scale() * NILE.scale())
        .isCloseTo(density, within(5e-4));
    Required size = planner(100.0, weights).spectral(NILE).required();
    assertThat(size.n())
        .isEqualTo((long) Math.ceil(4 * Math.PI * density * MARGIN_SQUARED / (100 * 100)));
  }

  @Test
  void flatWeightsHaveTheStandardErrorOfTheThesis() {
    Required size = planner(null, SpectralWeights.FLAT).spectral(NILE).required();
    assertThat(size.standardError()).isCloseTo(size.n() * Math.sqrt(2.0 / 25), within(1e-9));
  }

  /** Huh (2001), section 4.4.2: 50.715/√T at the largest pooled ρ. */
  @Test
  void theStandardErrorIsThatOfTheThesis() {
    Required size =
        planner(null, SpectralWeights.FLAT).parametric(new Ar1Fit(0.151, 1, 25)).get(0).required();
    assertThat(size.standardError()).isCloseTo(50.715 / 5, within(1e-3));
  }

  /** Huh (2001), section 4.4.1. */
  @ParameterizedTest
  @CsvSource({"nl,0.14902,22,23", "dl,0.15083,22,23", "nh,0.055525,18,19", "dh,0.043875,18,19"})
  void poolingReproducesTheThesis(String variable, double rho, long ols, long gls) {
    Map<String, Integer> years =
        Figures.reference("huh_stations.csv").stream()
            .collect(
                Collectors.toMap(row -> row.text("station"), row -> row.whole("record_years")));
    List<Ar1Fit> fits =
        Figures.reference("huh_stations_sample_size.csv").stream()
            .filter(row -> row.text("variable").equals(variable))
            .map(row -> new Ar1Fit(row.number("rho"), 1, years.get(row.text("station"))))
            .toList();
    RhoEstimate pooled = PooledRho.of(fits).estimate();
    assertThat(pooled.value()).isCloseTo(rho, within(0.005));
    assertThat(planner(null, SpectralWeights.FLAT).pooled(fits.get(0), pooled))
        .extracting(size -> size.required().n())
        .containsExactly(ols, gls);
  }

  /** R 4.2.2: pchisq(sum(z^2), 4, lower.tail = FALSE) and ks.test(z, "pnorm"). */
  @Test
  void theHomogeneityTestsEqualR() {
    PooledRho pooled =
        PooledRho.of(
            List.of(
                new Ar1Fit(.1, 1, 40),
                new Ar1Fit(.3, 1, 60),
                new Ar1Fit(-.05, 1, 25),
                new Ar1Fit(.22, 1, 80),
                new Ar1Fit(.6, 1, 30)));
    assertThat(
            new double[] {
              pooled.estimate().value(),
              pooled.homogeneity().statistic(),
              pooled.homogeneity().pValue(),
              pooled.normality().statistic(),
              pooled.normality().pValue()
            })
        .containsExactly(
            new double[] {
              0.2397872340426, 7.4509006323814, 0.1138939581931, 0.2187627750899, 0.9270073385706
            },
            within(1e-10));
  }

  /**
   * R 4.2.2: Box.test(e, 10, "Ljung", fitdf = 1); nlme 3.1: gls(y ~ t, corAR1(r, fixed = TRUE)), on
   * 97 df.
   */
  @Test
  void theModelChecksEqualR() {
    assertThat(Ar1Fit.of(NILE).rho()).isCloseTo(0.498408184133, within(1e-11));
    assertThat(ModelChecks.of(NILE).ljungBoxP()).isCloseTo(0.1854184961831, within(1e-10));
    assertThat(ModelChecks.of(NILE).trendP()).isCloseTo(0.0004923610237237, within(1e-12));
  }

  /** With 1,000 draws, a true 95% is above 92.5% but for one time in thousands. */
  @ParameterizedTest
  @CsvSource({"0.2,50,", "0.6,100,", "0.2,50,0.5", "-0.3,30,"})
  void intervalsCoverTheTrueSize(double rho, int length, Double absoluteShift) {
    SampleSizePlanner planner = planner(absoluteShift, SpectralWeights.TRIANGULAR);
    long truth =
        new GlsTest(0.05, 0.8).requiredSize(absoluteShift == null ? 1 : absoluteShift, rho);
    Random random = new Random(1);
    long covered =
        Stream.generate(
                () ->
                    planner
                        .parametric(Ar1Fit.of(Sample.of(Noise.ar1(random, length, rho))))
                        .get(2)
                        .required())
            .limit(1000)
            .filter(size -> size.low() <= truth && truth <= size.high())
            .count();
    assertThat(covered).isBetween(925L, 990L);
  }

  @Test
  void thePooledIntervalAllowsForTheBiasOfRho() {
    SampleSizePlanner planner = planner(0.1, SpectralWeights.TRIANGULAR);
    Random random = new Random(1);
    RhoEstimate pooled =
        PooledRho.of(
                Stream.generate(() -> Ar1Fit.of(Sample.of(Noise.ar1(random, 40, 0.3))))
                    .limit(400)
                    .toList())
            .estimate();
    assertThat(pooled.value() + 2 * pooled.standardError()).isLessThan(0.3);
    assertThat(0.3).isBetween(pooled.limit(-1.96), pooled.limit(1.96));
    assertThat(planner.pooled(new Ar1Fit(0, 1, 40), pooled))
        .extracting(SampleSize::rho)
        .containsOnly(pooled.value());
  }

  private static SampleSizePlanner planner(Double absoluteShift, SpectralWeights weights) {
    return new SampleSizePlanner(new SampleSizeOptions(1, absoluteShift, 0.05, 0.8, weights));
  }
}
