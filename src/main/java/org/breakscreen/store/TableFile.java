package org.breakscreen.store;

import java.io.Closeable;
import java.io.IOException;
import java.util.Locale;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.apache.parquet.hadoop.ParquetWriter;

/** One file of a table, which exists only once it is finished. */
final class TableFile<R> implements Closeable {
  private final Table<R> table;
  private final StagedFile file;
  private final ParquetWriter<R> writer;
  private long rows;
  private boolean open = true;

  TableFile(Table<R> table, Path path, Configuration hadoop) throws IOException {
    this.table = table;
    file = new StagedFile(path, hadoop);
    writer = ParquetFiles.create(table, file.path(), hadoop);
  }

  static String name(String prefix, int part) {
    return String.format(Locale.ROOT, "%s-%05d.parquet", prefix, part);
  }

  void add(R row) throws IOException {
    writer.write(row);
    rows++;
  }

  /** Publishes the file, and returns its number of rows. */
  TableRows finish() throws IOException {
    open = false;
    writer.close();
    file.publish();
    return TableRows.of(table.name(), rows);
  }

  @Override
  public void close() throws IOException {
    try (file) {
      if (open) {
        writer.close();
      }
    }
  }
}
