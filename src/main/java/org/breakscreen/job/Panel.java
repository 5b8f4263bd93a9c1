package org.breakscreen.job;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.breakscreen.screen.Findings;
import org.breakscreen.screen.Screener;
import org.breakscreen.stats.samplesize.Ar1Fit;
import org.breakscreen.stats.samplesize.PooledRho;
import org.breakscreen.stats.samplesize.RhoEstimate;
import org.breakscreen.store.PanelStatistic;
import org.jspecify.annotations.Nullable;

/** What the series of each variable have in common. */
record Panel(SortedMap<String, PooledRho> rhoByVariable) implements Serializable {
  /** What one series contributes. It is all that the driver gathers of a series. */
  record Member(String variable, Ar1Fit noise) implements Serializable {
    static Optional<Member> of(Findings findings) {
      return Optional.ofNullable(findings.analysis())
          .map(analysis -> new Member(findings.series().key().variable(), analysis.noise()));
    }
  }

  static Panel of(Stream<Member> members) {
    SortedMap<String, PooledRho> pooled = new TreeMap<>();
    members
        .collect(
            Collectors.groupingBy(
                Member::variable, Collectors.mapping(Member::noise, Collectors.toList())))
        .forEach((variable, fits) -> pooled.put(variable, PooledRho.of(fits)));
    return new Panel(pooled);
  }

  /** The findings with what the panel adds to them. */
  Findings complete(Findings findings, Screener screener) {
    PooledRho pooled = rhoByVariable.get(findings.series().key().variable());
    return pooled == null ? findings : screener.withPooledSizes(findings, pooled);
  }

  List<PanelStatistic> statistics() {
    List<PanelStatistic> rows = new ArrayList<>();
    rhoByVariable.forEach(
        (variable, pooled) -> {
          RhoEstimate rho = pooled.estimate();
          rows.add(
              new PanelStatistic(
                  variable,
                  "pooled_rho",
                  rho.value(),
                  rho.standardError(),
                  null,
                  rho.seriesCount()));
          BiConsumer<String, PooledRho.@Nullable Check> addTest =
              (name, test) -> {
                if (test != null) {
                  rows.add(
                      new PanelStatistic(
                          variable,
                          name,
                          test.statistic(),
                          null,
                          test.pValue(),
                          rho.seriesCount()));
                }
              };
          addTest.accept("homogeneity_chi2", pooled.homogeneity());
          addTest.accept("homogeneity_kolmogorov", pooled.normality());
        });
    return rows;
  }
}
