package org.breakscreen.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.breakscreen.testing.LocalSpark;

/** A command run in this JVM, on the tests' Spark. */
record Run(int code, String out, String err) {
  static Run of(Object... arguments) {
    LocalSpark.session();
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    int code =
        Main.run(
            Stream.of(arguments).map(String::valueOf).toArray(String[]::new),
            new PrintWriter(out),
            new PrintWriter(err, true));
    return new Run(code, out.toString(), err.toString());
  }

  /** A run of screen that must succeed. */
  static Run screen(Object input, Path output, Object... more) {
    return of(Stream.concat(
                Stream.of("screen", "--input", input, "--output", output), Stream.of(more))
            .toArray())
        .succeeded();
  }

  /** The rows of a query's result, as CSV without the header. */
  static List<String> query(Path results, String sql) {
    return of("query", results, sql, "--format", "csv").succeeded().out().lines().skip(1).toList();
  }

  Run succeeded() {
    assertThat(code).as(err).isZero();
    return this;
  }

  void wasRefusedWith(String... words) {
    assertThat(code).as(err).isEqualTo(2);
    assertThat(err).contains(words).doesNotContain("\tat ");
    assertThat(out).isEmpty();
  }
}
