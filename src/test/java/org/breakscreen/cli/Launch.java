package org.breakscreen.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/** A command run as users run it: through the launcher, in a process of its own. */
final class Launch {
  private Launch() {}

  static Run in(Path directory, Object... arguments) throws IOException, InterruptedException {
    return await(command(directory, arguments));
  }

  static ProcessBuilder command(Path directory, Object... arguments) {
    List<String> command =
        new ArrayList<>(List.of(Path.of("jobs/breakscreen").toAbsolutePath().toString()));
    Stream.of(arguments).map(String::valueOf).forEach(command::add);
    ProcessBuilder builder = new ProcessBuilder(command).directory(directory.toFile());
    builder
        .environment()
        .putAll(
            Map.of("JAVA_OPTS", "-Xmx1g -XX:TieredStopAtLevel=1", "SPARK_LOCAL_IP", "127.0.0.1"));
    return builder;
  }

  static Run await(ProcessBuilder builder) throws IOException, InterruptedException {
    Path out = Files.createTempFile("launch", ".out");
    Path err = Files.createTempFile("launch", ".err");
    Process process = builder.redirectOutput(out.toFile()).redirectError(err.toFile()).start();
    try {
      assertThat(process.waitFor(10, TimeUnit.MINUTES)).as("the command ends").isTrue();
      return new Run(process.exitValue(), Files.readString(out), Files.readString(err));
    } finally {
      process.destroyForcibly();
      Files.delete(out);
      Files.delete(err);
    }
  }
}
