package org.breakscreen.store;

import java.time.Instant;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Function;
import org.apache.parquet.io.api.Binary;
import org.apache.parquet.io.api.RecordConsumer;
import org.apache.parquet.schema.LogicalTypeAnnotation;
import org.apache.parquet.schema.PrimitiveType.PrimitiveTypeName;
import org.apache.parquet.schema.Type;
import org.apache.parquet.schema.Types;
import org.jspecify.annotations.Nullable;

/**
 * The type of a column, in Spark SQL and in Parquet.
 *
 * @param parquet makes the Parquet field of a given name
 * @param writer writes a value that is not null
 */
record ColumnType<V>(
    String sql, Function<String, Type> parquet, BiConsumer<RecordConsumer, V> writer) {
  static final ColumnType<String> STRING =
      primitive(
          "STRING",
          PrimitiveTypeName.BINARY,
          LogicalTypeAnnotation.stringType(),
          (out, text) -> out.addBinary(Binary.fromString(text)));
  static final ColumnType<Boolean> BOOLEAN =
      primitive("BOOLEAN", PrimitiveTypeName.BOOLEAN, null, RecordConsumer::addBoolean);
  static final ColumnType<Integer> INT =
      primitive("INT", PrimitiveTypeName.INT32, null, RecordConsumer::addInteger);
  static final ColumnType<Long> BIGINT =
      primitive("BIGINT", PrimitiveTypeName.INT64, null, RecordConsumer::addLong);
  static final ColumnType<Double> DOUBLE =
      primitive("DOUBLE", PrimitiveTypeName.DOUBLE, null, RecordConsumer::addDouble);
  static final ColumnType<LocalDate> DATE =
      primitive(
          "DATE",
          PrimitiveTypeName.INT32,
          LogicalTypeAnnotation.dateType(),
          (out, date) -> out.addInteger((int) date.toEpochDay()));
  static final ColumnType<Instant> TIMESTAMP =
      primitive(
          "TIMESTAMP",
          PrimitiveTypeName.INT64,
          LogicalTypeAnnotation.timestampType(true, LogicalTypeAnnotation.TimeUnit.MICROS),
          (out, time) -> out.addLong(ChronoUnit.MICROS.between(Instant.EPOCH, time)));

  static <E> ColumnType<List<E>> arrayOf(ColumnType<E> element) {
    return new ColumnType<>(
        "ARRAY<" + element.sql + ">",
        name -> Types.optionalList().element(element.parquet.apply("element")).named(name),
        (out, list) ->
            writeRepeated(out, "list", list, item -> element.writeField(out, "element", 0, item)));
  }

  static <E> ColumnType<Map<String, E>> mapOf(ColumnType<E> value) {
    return new ColumnType<>(
        "MAP<STRING, " + value.sql + ">",
        name ->
            Types.optionalMap()
                .key(PrimitiveTypeName.BINARY)
                .as(LogicalTypeAnnotation.stringType())
                .value(value.parquet.apply("value"))
                .named(name),
        (out, map) ->
            writeRepeated(
                out,
                "key_value",
                map.entrySet(),
                entry -> {
                  STRING.writeField(out, "key", 0, entry.getKey());
                  value.writeField(out, "value", 1, entry.getValue());
                }));
  }

  /** Missing is null, never NaN: a number that is not finite is left out like a null. */
  void writeField(RecordConsumer out, String name, int index, @Nullable V value) {
    if (value != null && !(value instanceof Double number && !Double.isFinite(number))) {
      out.startField(name, index);
      writer.accept(out, value);
      out.endField(name, index);
    }
  }

  private static <V> ColumnType<V> primitive(
      String sql,
      PrimitiveTypeName physical,
      @Nullable LogicalTypeAnnotation logical,
      BiConsumer<RecordConsumer, V> writer) {
    return new ColumnType<>(sql, name -> Types.optional(physical).as(logical).named(name), writer);
  }

  private static <E> void writeRepeated(
      RecordConsumer out, String field, Collection<E> items, Consumer<E> writeItem) {
    out.startGroup();
    if (!items.isEmpty()) {
      out.startField(field, 0);
      for (E item : items) {
        out.startGroup();
        writeItem.accept(item);
        out.endGroup();
      }
      out.endField(field, 0);
    }
    out.endGroup();
  }
}
