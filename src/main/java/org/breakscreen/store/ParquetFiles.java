package org.breakscreen.store;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.parquet.HadoopReadOptions;
import org.apache.parquet.hadoop.ParquetFileReader;
import org.apache.parquet.hadoop.ParquetWriter;
import org.apache.parquet.hadoop.api.WriteSupport;
import org.apache.parquet.hadoop.metadata.CompressionCodecName;
import org.apache.parquet.hadoop.util.HadoopInputFile;
import org.apache.parquet.hadoop.util.HadoopStreams;
import org.apache.parquet.io.OutputFile;
import org.apache.parquet.io.PositionOutputStream;
import org.apache.parquet.io.api.RecordConsumer;
import org.breakscreen.Locations;
import org.breakscreen.Resources;
import org.jspecify.annotations.Nullable;

/**
 * Parquet files of result tables. They are written with parquet-hadoop rather than by Spark SQL, so
 * that one pass fills every table and each footer carries the format version.
 */
final class ParquetFiles {
  static final int FORMAT_VERSION = 1;
  static final String FORMAT_VERSION_KEY = "breakscreen.format_version";

  /** A task has several tables open at once, and each buffers a row group. */
  private static final long ROW_GROUP_BYTES = 32 << 20;

  private ParquetFiles() {}

  static <R> ParquetWriter<R> create(Table<R> table, Path path, Configuration hadoop)
      throws IOException {
    return new Builder<>(table, new Destination(Locations.fileSystem(path, hadoop), path))
        .withConf(hadoop)
        .withCompressionCodec(CompressionCodecName.SNAPPY)
        .withRowGroupSize(ROW_GROUP_BYTES)
        .build();
  }

  /** The format version in a file's footer; empty if Breakscreen did not write the file. */
  static OptionalInt formatVersion(FileStatus file, Configuration hadoop) throws IOException {
    try (ParquetFileReader reader =
        ParquetFileReader.open(
            HadoopInputFile.fromStatus(file, hadoop), HadoopReadOptions.builder(hadoop).build())) {
      String version = reader.getFileMetaData().getKeyValueMetaData().get(FORMAT_VERSION_KEY);
      return version == null ? OptionalInt.empty() : OptionalInt.of(Integer.parseInt(version));
    }
  }

  private record Destination(FileSystem system, Path path) implements OutputFile {
    @Override
    public PositionOutputStream create(long blockSizeHint) throws IOException {
      return HadoopStreams.wrap(system.create(path, false));
    }

    @Override
    public PositionOutputStream createOrOverwrite(long blockSizeHint) throws IOException {
      return HadoopStreams.wrap(system.create(path, true));
    }

    @Override
    public boolean supportsBlockSize() {
      return false;
    }

    @Override
    public long defaultBlockSize() {
      return 0;
    }
  }

  private static final class Builder<R> extends ParquetWriter.Builder<R, Builder<R>> {
    private final Table<R> table;

    Builder(Table<R> table, OutputFile file) {
      super(file);
      this.table = table;
    }

    @Override
    protected Builder<R> self() {
      return this;
    }

    @Override
    @SuppressWarnings("deprecation") // Its successor is newer than the Parquet of Spark 3.5.
    protected WriteSupport<R> getWriteSupport(Configuration hadoop) {
      return new RowSupport<>(table);
    }
  }

  private static final class RowSupport<R> extends WriteSupport<R> {
    private final Table<R> table;
    private @Nullable RecordConsumer consumer;

    RowSupport(Table<R> table) {
      this.table = table;
    }

    @Override
    @SuppressWarnings("deprecation") // Its successor is newer than the Parquet of Spark 3.5.
    public WriteContext init(Configuration hadoop) {
      return new WriteContext(
          table.parquetSchema(),
          Map.of(
              FORMAT_VERSION_KEY,
              Integer.toString(FORMAT_VERSION),
              "breakscreen.version",
              Resources.version()));
    }

    @Override
    public void prepareForWrite(RecordConsumer recordConsumer) {
      consumer = recordConsumer;
    }

    @Override
    public void write(R row) {
      RecordConsumer out = requireNonNull(consumer);
      out.startMessage();
      List<Table.Column<R, ?>> columns = table.columns();
      for (int i = 0; i < columns.size(); i++) {
        columns.get(i).write(out, i, row);
      }
      out.endMessage();
    }
  }
}
