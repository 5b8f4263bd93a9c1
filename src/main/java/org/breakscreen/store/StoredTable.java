package org.breakscreen.store;

import java.io.IOException;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.net.URI;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.io.IOUtils;
import org.apache.hadoop.fs.Path;
import org.apache.parquet.example.data.Group;
import org.apache.parquet.filter2.compat.FilterCompat;
import org.apache.parquet.filter2.predicate.FilterApi;
import org.apache.parquet.hadoop.ParquetReader;
import org.apache.parquet.hadoop.api.InitContext;
import org.apache.parquet.hadoop.example.GroupReadSupport;
import org.apache.parquet.io.api.Binary;
import org.apache.parquet.schema.MessageType;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.api.java.function.Function;
import org.breakscreen.HadoopSettings;
import org.breakscreen.Serialized;
import org.jspecify.annotations.Nullable;

/**
 * The files of one table of one run, read without Spark SQL, whose start would take longer than a
 * small run.
 *
 * @param columns those to read; empty for all
 * @param ids only the rows of these series ids; null for all
 */
public record StoredTable(
    List<URI> files, HadoopSettings hadoop, List<String> columns, @Nullable Set<String> ids)
    implements Serializable {
  /** Only some columns. */
  public StoredTable select(String... names) {
    return new StoredTable(files, hadoop, List.of(names), ids);
  }

  /** Only the rows of some series ids. Parquet's indexes skip the pages that have none of them. */
  public StoredTable withIds(Set<String> wanted) {
    return new StoredTable(wanted.isEmpty() ? List.of() : files, hadoop, columns, wanted);
  }

  /** The rows, one after another, on the driver. Close the stream. */
  public Stream<StoredRow> stream() {
    return files.stream().flatMap(this::rows);
  }

  /** What a function makes of the rows of each file, on the executors. */
  public <R> JavaRDD<Serialized<R>> mapFiles(
      JavaSparkContext context, Function<Stream<StoredRow>, R> function) {
    return context
        .parallelize(files.stream().map(URI::toString).toList(), Math.max(1, files.size()))
        .map(
            file -> {
              try (Stream<StoredRow> rows = rows(URI.create(file))) {
                return Serialized.of(function.call(rows));
              }
            });
  }

  private Stream<StoredRow> rows(URI file) {
    try {
      ParquetReader.Builder<Group> builder =
          ParquetReader.builder(new Projection(columns), new Path(file)).withConf(hadoop.value());
      if (ids != null) {
        builder
            .withFilter(
                FilterCompat.get(
                    FilterApi.in(
                        FilterApi.binaryColumn("series_id"),
                        ids.stream().map(Binary::fromString).collect(Collectors.toSet()))))
            .useRecordFilter(false)
            .useDictionaryFilter(false)
            .useBloomFilter(false);
      }
      ParquetReader<Group> reader = builder.build();
      return Stream.iterate(next(reader), Objects::nonNull, last -> next(reader))
          .map(StoredRow::new)
          .filter(row -> ids == null || ids.contains(row.text("series_id")))
          .onClose(() -> IOUtils.closeQuietly(reader));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static @Nullable Group next(ParquetReader<Group> reader) {
    try {
      return reader.read();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static final class Projection extends GroupReadSupport {
    private final List<String> columns;

    Projection(List<String> columns) {
      this.columns = columns;
    }

    @Override
    public ReadContext init(InitContext context) {
      MessageType stored = context.getFileSchema();
      return new ReadContext(
          new MessageType(
              stored.getName(),
              stored.getFields().stream()
                  .filter(field -> columns.isEmpty() || columns.contains(field.getName()))
                  .toList()));
    }
  }
}
