package org.breakscreen.store;

import static java.util.Objects.requireNonNull;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.parquet.example.data.Group;
import org.breakscreen.series.SeriesKey;
import org.jspecify.annotations.Nullable;

/** A row as it was written. A column that an older version lacks reads as null. */
public final class StoredRow {
  private final Group row;

  StoredRow(Group row) {
    this.row = row;
  }

  /** The key of a row of a per-series table. */
  public SeriesKey key() {
    return new SeriesKey(requiredText("series_id"), requiredText("variable"));
  }

  /** A text column that is never null. */
  public String requiredText(String column) {
    return requireNonNull(text(column), column);
  }

  /** A text column. */
  public @Nullable String text(String column) {
    return has(column) ? row.getString(column, 0) : null;
  }

  /** A numeric column of any type; NaN for null. */
  public double number(String column) {
    return value(column) instanceof Number number ? number.doubleValue() : Double.NaN;
  }

  /** A column of any type, as a string, number, boolean, list or map. */
  public @Nullable Object value(String column) {
    return has(column) ? value(row, row.getType().getFieldIndex(column)) : null;
  }

  /** An array column; empty for null. */
  public <T> List<T> list(String column, Class<T> type) {
    return value(column) instanceof List<?> list
        ? list.stream().map(type::cast).toList()
        : List.of();
  }

  /** A map column; empty for null. */
  public <T> Map<String, T> map(String column, Class<T> type) {
    Map<String, T> typed = new LinkedHashMap<>();
    if (value(column) instanceof Map<?, ?> map) {
      map.forEach((key, value) -> typed.put((String) key, type.cast(value)));
    }
    return typed;
  }

  private boolean has(String column) {
    return row.getType().containsField(column) && row.getFieldRepetitionCount(column) > 0;
  }

  private static @Nullable Object value(Group group, int field) {
    if (group.getFieldRepetitionCount(field) == 0) {
      return null;
    }
    if (!group.getType().getType(field).isPrimitive()) {
      return collection(group.getGroup(field, 0));
    }
    return switch (group.getType().getType(field).asPrimitiveType().getPrimitiveTypeName()) {
      case BOOLEAN -> group.getBoolean(field, 0);
      case INT32 -> group.getInteger(field, 0);
      case INT64 -> group.getLong(field, 0);
      case DOUBLE -> group.getDouble(field, 0);
      default -> group.getString(field, 0);
    };
  }

  private static Object collection(Group repeated) {
    List<Group> items =
        IntStream.range(0, repeated.getFieldRepetitionCount(0))
            .mapToObj(i -> repeated.getGroup(0, i))
            .toList();
    if (repeated.getType().getFieldName(0).equals("list")) {
      return items.stream().map(item -> value(item, 0)).toList();
    }
    Map<String, @Nullable Object> map = new LinkedHashMap<>();
    items.forEach(item -> map.put(item.getString(0, 0), value(item, 1)));
    return map;
  }
}
