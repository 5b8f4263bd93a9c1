package org.breakscreen.reproduce;

import java.util.List;
import java.util.function.Supplier;

/** The sources of published figures. */
public enum Paper {
  CRAINICEANU_VOGELSANG(CusumPapers::crainiceanuVogelsang),
  JUHL_XIAO(CusumPapers::juhlXiao),
  LESCHINSKI_WENGER(LeschinskiWenger::experiments),
  KUROZUMI(Kurozumi::experiments),
  HUH(Huh::experiments),
  /** No paper: the rejection rates of our tests under their own nulls, beside the nominal ones. */
  SIZE(NominalSizes::experiments);

  @SuppressWarnings("ImmutableEnumChecker") // Each is a reference to a static method.
  private final Supplier<List<Experiment>> experiments;

  Paper(Supplier<List<Experiment>> experiments) {
    this.experiments = experiments;
  }

  /** The paper's experiments, always in the same order. */
  public List<Experiment> experiments() {
    return experiments.get();
  }
}
