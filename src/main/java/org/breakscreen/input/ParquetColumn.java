package org.breakscreen.input;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import org.apache.parquet.column.ColumnReader;
import org.apache.parquet.io.api.Binary;
import org.apache.parquet.schema.LogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.DateLogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.DecimalLogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.IntLogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.TimestampLogicalTypeAnnotation;
import org.apache.parquet.schema.PrimitiveType.PrimitiveTypeName;
import org.breakscreen.series.Micros;
import org.jspecify.annotations.Nullable;

/** A cursor over one flat column of a Parquet row group, which decodes its logical type. */
final class ParquetColumn {
  private static final long JULIAN_DAY_OF_1970 = 2_440_588;

  private final ColumnReader reader;
  private final PrimitiveTypeName physical;
  private final @Nullable LogicalTypeAnnotation logical;
  private final int definedLevel;
  private final Cells.Kind storedKind;
  private boolean started;
  private boolean present;
  private long whole;
  private double real;
  private Binary bytes = Binary.EMPTY;
  private Binary decodedBytes = Binary.EMPTY;
  private String decoded = "";

  ParquetColumn(ColumnReader reader) {
    this.reader = reader;
    physical = reader.getDescriptor().getPrimitiveType().getPrimitiveTypeName();
    logical = reader.getDescriptor().getPrimitiveType().getLogicalTypeAnnotation();
    definedLevel = reader.getDescriptor().getMaxDefinitionLevel();
    if (logical instanceof DateLogicalTypeAnnotation
        || logical instanceof TimestampLogicalTypeAnnotation
        || physical == PrimitiveTypeName.INT96) {
      storedKind = Cells.Kind.TIME;
    } else {
      boolean numeric = physical.javaType.isPrimitive() && physical != PrimitiveTypeName.BOOLEAN;
      storedKind =
          numeric || logical instanceof DecimalLogicalTypeAnnotation
              ? Cells.Kind.NUMBER
              : Cells.Kind.TEXT;
    }
  }

  void advance() {
    if (started) {
      reader.consume();
    }
    started = true;
    present = reader.getCurrentDefinitionLevel() == definedLevel;
    if (present) {
      switch (physical) {
        case INT32 ->
            whole =
                isUnsigned() ? Integer.toUnsignedLong(reader.getInteger()) : reader.getInteger();
        case INT64 -> whole = reader.getLong();
        case BOOLEAN -> whole = reader.getBoolean() ? 1 : 0;
        case FLOAT -> real = reader.getFloat();
        case DOUBLE -> real = reader.getDouble();
        default -> bytes = reader.getBinary();
      }
    }
  }

  Cells.Kind kind() {
    return present ? storedKind : Cells.Kind.TEXT;
  }

  double number() {
    if (isReal()) {
      return real;
    }
    return logical instanceof DecimalLogicalTypeAnnotation || isUnsigned()
        ? exactNumber().doubleValue()
        : (double) whole;
  }

  long micros() {
    if (logical instanceof TimestampLogicalTypeAnnotation timestamp) {
      return switch (timestamp.getUnit()) {
        case MILLIS -> Math.multiplyExact(whole, 1000L);
        case MICROS -> whole;
        case NANOS -> Math.floorDiv(whole, 1000L);
      };
    }
    if (physical == PrimitiveTypeName.INT96) {
      ByteBuffer buffer = bytes.toByteBuffer().order(ByteOrder.LITTLE_ENDIAN);
      long nanosOfDay = buffer.getLong();
      return (buffer.getInt() - JULIAN_DAY_OF_1970) * Micros.PER_DAY + nanosOfDay / 1000;
    }
    return Math.multiplyExact(whole, Micros.PER_DAY);
  }

  String text() {
    if (!present || storedKind != Cells.Kind.TEXT || physical == PrimitiveTypeName.BOOLEAN) {
      boolean plainWhole =
          present && storedKind == Cells.Kind.NUMBER && logical == null && !isReal();
      return plainWhole ? Long.toString(whole) : ArrayCells.textOf(boxed());
    }
    // Ids repeat from row to row; the same string then spares the reader a look-up too.
    if (!bytes.equals(decodedBytes)) {
      decodedBytes = bytes;
      decoded = ArrayCells.textOf(bytes.toStringUsingUTF8());
    }
    return decoded;
  }

  /** The current value as {@link ArrayCells} holds it. */
  @Nullable Object boxed() {
    if (!present) {
      return null;
    }
    return switch (storedKind) {
      case TIME -> new ArrayCells.Time(micros());
      case NUMBER -> isReal() ? (Object) real : exactNumber();
      case TEXT ->
          physical == PrimitiveTypeName.BOOLEAN
              ? Boolean.toString(whole == 1)
              : bytes.toStringUsingUTF8();
    };
  }

  private BigDecimal exactNumber() {
    BigInteger unscaled;
    if (physical.javaType.isPrimitive()) {
      unscaled =
          isUnsigned() ? new BigInteger(Long.toUnsignedString(whole)) : BigInteger.valueOf(whole);
    } else {
      unscaled = new BigInteger(bytes.getBytes());
    }
    return new BigDecimal(
        unscaled, logical instanceof DecimalLogicalTypeAnnotation decimal ? decimal.getScale() : 0);
  }

  private boolean isReal() {
    return physical == PrimitiveTypeName.DOUBLE || physical == PrimitiveTypeName.FLOAT;
  }

  private boolean isUnsigned() {
    return logical instanceof IntLogicalTypeAnnotation type && !type.isSigned();
  }
}
