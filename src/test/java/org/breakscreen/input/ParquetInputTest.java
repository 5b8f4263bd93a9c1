package org.breakscreen.input;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Random;
import org.apache.parquet.example.data.simple.SimpleGroup;
import org.apache.parquet.hadoop.example.ExampleParquetWriter;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.MessageTypeParser;
import org.breakscreen.series.Micros;
import org.breakscreen.series.SeriesKey;
import org.breakscreen.testing.LocalSpark;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ParquetInputTest {
  @TempDir private Path folder;

  @ParameterizedTest
  @CsvSource(
      delimiterString = " => ",
      quoteCharacter = '`',
      textBlock =
          """
      DATE'1500-02-28' + i => 1.5D + i => 007 q 1500-02-28 1.5, 007 q 1500-03-01 2.5
      to_timestamp(DATE'1963-03-14' + i) => CAST(1.25 + i AS DECIMAL(30, 2)) => 007 q 1963-03-14 1.25, 007 q 1963-03-15 2.25
      make_timestamp_ntz(1963, 3, 14, i, 0, 0) => CAST(1.5 + i AS FLOAT) => 007 q 1963-03-14T00:00:00 1.5, 007 q 1963-03-14T01:00:00 2.5
      1871.0D + i => IF(i = 0, NULL, CAST(2.5 AS DECIMAL(5, 1))) => 007 q 1872 2.5
      concat('1983-0', i + 1) => IF(i = 0, 'NA', '7') => 007 q 1983-02 7
      """)
  void readsWhatSparkWrites(String time, String value, String lines) {
    Path data = folder.resolve("data");
    LocalSpark.session()
        .sql(
            "SELECT '007' AS station, "
                + time
                + " AS time, "
                + value
                + " AS q, array(1) AS nested FROM VALUES (0), (1) AS t(i)")
        .write()
        .option("datetimeRebaseMode", "CORRECTED")
        .partitionBy("station")
        .parquet(data.toString());
    assertThat(String.join(", ", Reading.of(data).lines())).isEqualTo(lines);
  }

  @Test
  void readsTheNanosecondsOfPandasAcrossRowGroups() throws IOException {
    MessageType schema =
        MessageTypeParser.parseMessageType(
            "message m { required int64 date (TIMESTAMP(NANOS,false)); optional double a; optional double b; }");
    Path file = folder.resolve("wide.parquet");
    Random random = new Random(1);
    double[] values = random.doubles(20_000).toArray();
    try (var writer =
        ExampleParquetWriter.builder(new org.apache.hadoop.fs.Path(file.toUri()))
            .withType(schema)
            .withRowGroupSize(20_000L)
            .build()) {
      for (int day = 0; day < values.length; day++) {
        writer.write(
            new SimpleGroup(schema)
                .append("date", day * Micros.PER_DAY * 1000)
                .append("a", values[day]));
      }
    }
    Reading reading = Reading.of(file, "input.split-size=64K");
    assertThat(reading.series().get(new SeriesKey("a", "value")).values()).containsExactly(values);
    assertThat(reading.lines())
        .endsWith("b value empty")
        .first()
        .asString()
        .startsWith("a value 1970-01-01");
  }
}
