package org.breakscreen.input;

import java.util.Iterator;
import java.util.NoSuchElementException;
import org.breakscreen.series.AssemblyOptions;
import org.breakscreen.series.Chunk;
import org.breakscreen.series.Series;
import org.breakscreen.series.SeriesBuilder;
import org.jspecify.annotations.Nullable;
import scala.Tuple2;

/** Builds series from chunks that arrive sorted by key. */
final class SeriesIterator implements Iterator<Series> {
  private final Iterator<Tuple2<String, byte[]>> chunks;
  private final AssemblyOptions options;
  private @Nullable Tuple2<String, byte[]> upcoming;

  SeriesIterator(Iterator<Tuple2<String, byte[]>> chunks, AssemblyOptions options) {
    this.chunks = chunks;
    this.options = options;
    upcoming = chunks.hasNext() ? chunks.next() : null;
  }

  @Override
  public boolean hasNext() {
    return upcoming != null;
  }

  @Override
  public Series next() {
    if (upcoming == null) {
      throw new NoSuchElementException();
    }
    String key = upcoming._1();
    SeriesBuilder builder = new SeriesBuilder(ShuffleKeys.series(key), options);
    while (upcoming != null && upcoming._1().equals(key)) {
      builder.add(Chunk.fromBytes(upcoming._2()));
      upcoming = chunks.hasNext() ? chunks.next() : null;
    }
    return builder.build();
  }
}
