package org.breakscreen.store;

import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.apache.commons.io.IOUtils;
import org.breakscreen.screen.Findings;

/** One file of each per-series table, filled together. Closing them unfinished leaves nothing. */
public final class FindingsFiles implements Closeable {
  private final List<Output<?>> outputs = new ArrayList<>();

  private record Output<R>(TableFile<R> file, Function<Findings, List<R>> rows) {
    void add(Findings findings) throws IOException {
      for (R row : rows.apply(findings)) {
        file.add(row);
      }
    }
  }

  FindingsFiles(RunWriter run, int part) throws IOException {
    try {
      outputs.add(new Output<>(run.open(SeriesTables.SERIES, part), List::of));
      outputs.add(new Output<>(run.open(SeriesTables.OBSERVATIONS, part), List::of));
      outputs.add(
          new Output<>(
              run.open(SeriesTables.TESTS, part), findings -> parts(findings, findings.tests())));
      outputs.add(
          new Output<>(
              run.open(SeriesTables.SAMPLE_SIZES, part),
              findings -> parts(findings, findings.sampleSizes())));
    } catch (IOException | RuntimeException e) {
      close();
      throw e;
    }
  }

  /** Adds the rows of one series. */
  public void add(Findings findings) throws IOException {
    for (Output<?> output : outputs) {
      output.add(findings);
    }
  }

  /** Publishes the files, and returns their numbers of rows. */
  public TableRows finish() throws IOException {
    TableRows rows = TableRows.none();
    for (Output<?> output : outputs) {
      rows = rows.plus(output.file().finish());
    }
    return rows;
  }

  @Override
  public void close() throws IOException {
    IOUtils.close(outputs.stream().map(Output::file).toArray(Closeable[]::new));
  }

  private static <T> List<SeriesTables.Part<T>> parts(Findings findings, List<T> items) {
    return items.stream().map(item -> new SeriesTables.Part<>(findings, item)).toList();
  }
}
