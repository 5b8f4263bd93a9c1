package org.breakscreen.input;

import java.io.IOException;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.apache.hadoop.conf.Configuration;
import org.breakscreen.BadInputException;
import org.breakscreen.Text;
import org.jspecify.annotations.Nullable;

/**
 * What the inspection of one file found. Failure is data here: it crosses from an executor to the
 * driver without retries or a stack trace.
 *
 * @param skipped the tables that hold no series, each with the reason
 * @param problem why the file cannot be read, if so
 */
record Inspection(List<InspectedTable> tables, List<String> skipped, @Nullable String problem)
    implements Serializable {
  static Inspection of(InputFile file, InputOptions options, Configuration hadoop) {
    List<InspectedTable> tables = new ArrayList<>();
    List<String> skipped = new ArrayList<>();
    String name = file.name();
    try {
      for (TableSource source :
          TableSources.of(file, options.encoding(), options.separator(), hadoop)) {
        name = source.name();
        try {
          tables.add(inspect(source, options, hadoop));
        } catch (NotATableException e) {
          skipped.add(name + ": " + e.getMessage());
        }
      }
      if (tables.size() == 1 && tables.get(0).source() instanceof SheetSource sheet) {
        tables.set(0, inspect(sheet.asOnlySheet(), options, hadoop));
      }
    } catch (NotATableException e) {
      skipped.add(name + ": " + e.getMessage());
    } catch (IOException | RuntimeException e) {
      return new Inspection(List.of(), List.of(), problem(name, e));
    }
    boolean refused = tables.isEmpty() && file.named() && !skipped.isEmpty();
    return new Inspection(tables, skipped, refused ? skipped.get(0) : null);
  }

  /** The message for a table that could not be read to its end. */
  static String problem(String table, Exception cause) {
    if (cause instanceof BadInputException) {
      return table + ": " + cause.getMessage();
    }
    String detail =
        Text.clipped(
            Objects.toString(cause.getMessage(), "it ends too early")
                .lines()
                .findFirst()
                .orElse(""),
            200);
    return table
        + ": cannot be read ("
        + detail
        + "); check that the file is complete and readable";
  }

  private static InspectedTable inspect(
      TableSource source, InputOptions options, Configuration hadoop) throws IOException {
    Head head = Head.read(source, options, hadoop);
    Rescan rescan =
        visitor -> {
          try (Rows rows = source.open(Slice.WHOLE, hadoop)) {
            Cells row = rows.next();
            while (row != null && (rows.line() <= head.headerLine() || visitor.test(row))) {
              row = rows.next();
            }
          } catch (IOException e) {
            throw new UncheckedIOException(e);
          }
        };
    Layout layout =
        new LayoutDetector(head, options, rescan).detect(source.defaultId(), source.separator());
    return new InspectedTable(
        source, layout, source.estimatedRows(head.charactersPerRow()) * layout.fields().size());
  }
}
