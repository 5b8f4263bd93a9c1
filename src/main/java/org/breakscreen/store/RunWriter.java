package org.breakscreen.store;

import java.io.IOException;
import java.io.Serializable;
import java.net.URI;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import org.apache.hadoop.fs.Path;
import org.apache.spark.util.SerializableConfiguration;
import org.breakscreen.series.Reject;

/**
 * Writes the tables of one run, from the driver or from executors. Readers ignore the files until
 * {@link ResultStore#commit}. File names follow from the task's number, so a repeated task cannot
 * add rows twice.
 */
public record RunWriter(URI directory, String runId, SerializableConfiguration hadoop)
    implements Serializable {
  /** Opens a task's files of the per-series tables. */
  public FindingsFiles openFindings(int part) throws IOException {
    return new FindingsFiles(this, part);
  }

  /** Writes the table {@code panel}. */
  public TableRows writePanel(List<PanelStatistic> statistics) throws IOException {
    return writeWhole(Tables.PANEL, statistics.iterator());
  }

  /** Writes the table {@code rejects}. */
  public TableRows writeRejects(Iterator<Reject> rejects) throws IOException {
    return writeWhole(Tables.REJECTS, rejects);
  }

  Path folder(Table<?> table) {
    return new Path(new Path(new Path(directory), table.name()), "run_id=" + runId);
  }

  private <R> TableRows writeWhole(Table<R> table, Iterator<R> rows) throws IOException {
    try (TableFile<R> file = open(table, 0)) {
      while (rows.hasNext()) {
        file.add(rows.next());
      }
      return file.finish();
    }
  }

  <R> TableFile<R> open(Table<R> table, int part) throws IOException {
    return new TableFile<>(
        table,
        new Path(folder(table), String.format(Locale.ROOT, "part-%05d.parquet", part)),
        hadoop.value());
  }
}
