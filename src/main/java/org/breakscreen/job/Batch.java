package org.breakscreen.job;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import org.breakscreen.Serialized;
import org.breakscreen.screen.Findings;
import org.breakscreen.screen.Screener;
import org.breakscreen.series.Series;

/**
 * The findings of some series, as Spark keeps them between screening and writing.
 *
 * <p>It is a plain class of byte arrays, which any of Spark's serializers can store.
 */
final class Batch implements Serializable {
  private static final long serialVersionUID = 1L;
  private static final int VALUES_PER_BATCH = 50_000;

  /** What a series' results take, counted in values. */
  private static final int RESULT_SIZE = 100;

  private final Serialized<List<Findings>> findings;
  private final Serialized<List<Panel.Member>> members;

  private Batch(List<Findings> all) {
    findings = Serialized.of(all);
    members = Serialized.of(all.stream().flatMap(one -> Panel.Member.of(one).stream()).toList());
  }

  /** Screens the series of a partition, a batch at a time. */
  static Iterator<Batch> screen(Iterator<Series> input, Settings settings) {
    Screener screener = new Screener(settings.screen());
    return new Iterator<>() {
      @Override
      public boolean hasNext() {
        return input.hasNext();
      }

      @Override
      public Batch next() {
        List<Findings> all = new ArrayList<>();
        long load = 0;
        do {
          for (Series series : settings.profile().apply(input.next(), settings.flow())) {
            all.add(screener.screen(series));
            load += series.size() + RESULT_SIZE;
          }
        } while (load < VALUES_PER_BATCH && input.hasNext());
        return new Batch(all);
      }
    };
  }

  List<Findings> findings() {
    return findings.get();
  }

  Serialized<List<Panel.Member>> members() {
    return members;
  }

  int bytes() {
    return findings.bytes().length;
  }
}
