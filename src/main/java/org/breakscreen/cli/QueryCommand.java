package org.breakscreen.cli;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.lang3.exception.ExceptionUtils;
import org.apache.spark.SparkThrowable;
import org.apache.spark.sql.AnalysisException;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.ArrayType;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.MapType;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;
import org.breakscreen.BadInputException;
import org.breakscreen.store.ResultStore;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Spark SQL over the results. Only the result goes to standard output. */
@Command(
    name = "query",
    description =
        "Run Spark SQL over the results. A table's name is the latest run; add _history for all runs.")
final class QueryCommand extends SparkCommand {
  /** The SQLSTATE class of data exceptions: a division by zero, a bad cast. */
  private static final String DATA_ERROR = "22";

  @Parameters(index = "0", paramLabel = "DIR", description = "The --output folder of screen.")
  private String directory;

  @Parameters(
      index = "1",
      arity = "0..1",
      paramLabel = "SQL",
      description = "One or more statements.")
  private @Nullable String sql;

  @Option(names = "--file", paramLabel = "FILE", description = "Take the statements from a file.")
  private @Nullable Path file;

  @Option(
      names = "--format",
      paramLabel = "FORMAT",
      description = "table (the default), csv or json.")
  private OutputFormat format = OutputFormat.TABLE;

  @Override
  void run(SparkProvider provider) throws IOException {
    List<String> statements = SqlScript.statements(script());
    if (statements.isEmpty()) {
      throw new BadInputException("the SQL holds no statement; try \"SELECT * FROM series\"");
    }
    SparkSession spark = provider.forSql();
    ResultStore store =
        ResultStore.forReading(directory, spark.sparkContext().hadoopConfiguration());
    store.viewStatements().forEach(spark::sql);
    boolean printed = false;
    for (String statement : statements) {
      try {
        Dataset<Row> result = spark.sql(statement);
        if (result.columns().length > 0) {
          print(result, printed);
          printed = true;
        }
      } catch (Exception e) { // Spark throws its checked exceptions undeclared.
        rethrowIfUsersMistake(e, store);
        throw e;
      }
    }
  }

  private String script() {
    if ((sql == null) == (file == null)) {
      throw new BadInputException("give either the SQL, in quotes, or --file");
    }
    try {
      return sql != null ? sql : Files.readString(requireNonNull(file)).replace("\ufeff", "");
    } catch (IOException e) {
      throw new BadInputException(
          "cannot read '" + file + "' as UTF-8 text; check the path after --file", e);
    }
  }

  private void print(Dataset<Row> result, boolean afterAnother) {
    StructField[] fields = result.schema().fields();
    // Numbered columns can be selected even if the query gave two the same name.
    String[] numbered =
        IntStream.range(0, fields.length).mapToObj(i -> "c" + i).toArray(String[]::new);
    Column[] cells = new Column[fields.length];
    Arrays.setAll(
        cells,
        i ->
            isNested(fields[i].dataType())
                ? functions.to_json(functions.col(numbered[i]))
                : functions.col(numbered[i]));
    Iterator<Row> rows = result.toDF(numbered).select(cells).toLocalIterator();
    // Asking for the first row surfaces most failures before anything is printed.
    boolean any = rows.hasNext();
    if (afterAnother) {
      out().println();
    }
    Stream<Row> all =
        any
            ? Stream.iterate(
                rows.next(), Objects::nonNull, row -> rows.hasNext() ? rows.next() : null)
            : Stream.empty();
    format.print(List.of(result.columns()), all.map(row -> cells(row, fields)).iterator(), out());
  }

  private static List<@Nullable Object> cells(Row row, StructField[] fields) {
    List<@Nullable Object> cells = new ArrayList<>();
    for (int i = 0; i < fields.length; i++) {
      Object value = row.get(i);
      if (value != null && isNested(fields[i].dataType())) {
        value = new OutputFormat.Json(row.getString(i));
      }
      cells.add(value instanceof byte[] bytes ? HexFormat.of().formatHex(bytes) : value);
    }
    return cells;
  }

  private static boolean isNested(DataType type) {
    return type instanceof ArrayType || type instanceof MapType || type instanceof StructType;
  }

  private static void rethrowIfUsersMistake(Exception failure, ResultStore store) {
    for (Throwable cause : ExceptionUtils.getThrowableList(failure)) {
      if (cause instanceof AnalysisException analysis) {
        String message = analysis.getSimpleMessage().strip();
        String tables =
            message.contains("TABLE_OR_VIEW_NOT_FOUND")
                ? "\nThe tables are " + String.join(", ", store.tableNames()) + "."
                : "";
        throw new BadInputException(
            "the SQL is not valid: "
                + (tables.isEmpty() ? message : message.lines().findFirst().orElse(""))
                + tables,
            failure);
      }
      if (cause instanceof SparkThrowable error
          && String.valueOf(error.getSqlState()).startsWith(DATA_ERROR)) {
        throw new BadInputException(
            "the SQL failed: " + String.valueOf(cause.getMessage()).strip(), failure);
      }
    }
  }
}
