package org.breakscreen.job;

import java.io.Serializable;
import java.util.HashSet;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.breakscreen.screen.Examined;
import org.breakscreen.stats.law.LawNode;

/** How many series there are, and which null laws they need, as counted before the battery runs. */
final class Census implements Serializable {
  private static final long serialVersionUID = 1L;

  private final TreeMap<String, Long> screenable = new TreeMap<>();
  private final HashSet<LawNode> missingLaws = new HashSet<>();
  private long series;
  private long arrived;
  private long load;

  void add(Examined examined, Stream<LawNode> laws) {
    series++;
    arrived += examined.series().size() > 0 ? 1 : 0;
    load += examined.series().size() + Batch.RESULT_SIZE;
    if (examined.evidence() != null) {
      screenable.merge(examined.series().key().variable(), 1L, Long::sum);
    }
    laws.forEach(missingLaws::add);
  }

  Census plus(Census other) {
    other.screenable.forEach((variable, count) -> screenable.merge(variable, count, Long::sum));
    missingLaws.addAll(other.missingLaws);
    series += other.series;
    arrived += other.arrived;
    load += other.load;
    return this;
  }

  /** The number of series that can be screened, by variable. */
  SortedMap<String, Long> screenable() {
    return screenable;
  }

  Set<LawNode> missingLaws() {
    return missingLaws;
  }

  /** The number of series, whatever their status. */
  long series() {
    return series;
  }

  /** The size of the series and their results, counted in values. */
  long load() {
    return load;
  }

  /** The number of series that have values. */
  long arrived() {
    return arrived;
  }
}
