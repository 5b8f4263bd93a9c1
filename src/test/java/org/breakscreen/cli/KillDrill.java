package org.breakscreen.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The driver killed at ten moments across a run: mvn test -Dtest=KillDrill. */
class KillDrill {
  @TempDir private Path folder;

  @Test
  void readersSeeWholeRunsAndTheNextRunSucceeds() throws Exception {
    Path feed =
        Panels.write(
            folder.resolve("feed.csv"),
            IntStream.range(0, 200)
                .boxed()
                .collect(
                    Collectors.toMap(
                        i -> "g" + i, i -> Panels.gauge("g" + i, i % 10 == 0 ? 5 : 0))));
    Path results = folder.resolve("results");
    Object[] screen = {"screen", "--input", feed, "--output", results};
    Launch.in(folder, "--version").succeeded(); // This builds the jar, if need be.
    long start = System.nanoTime();
    Launch.in(folder, screen).succeeded();
    long nanos = System.nanoTime() - start;
    for (int moment = 0; moment < 10; moment++) {
      Process driver =
          Launch.command(folder, screen)
              .redirectErrorStream(true)
              .redirectOutput(ProcessBuilder.Redirect.DISCARD)
              .start();
      // Spark's start takes the first third.
      boolean finished = driver.waitFor(nanos * (35 + 7 * moment) / 100, TimeUnit.NANOSECONDS);
      driver.destroyForcibly().waitFor();
      System.out.println(
          "moment "
              + moment
              + ": finished "
              + finished
              + ", whole runs "
              + CrashTest.wholeRuns(results)
              + ", begun "
              + results.resolve("series").toFile().list().length);
      assertThat(Run.query(results, "SELECT count(*), count(DISTINCT run_id) FROM series"))
          .containsExactly("200,1");
    }
    int before = CrashTest.wholeRuns(results);
    Launch.in(folder, screen).succeeded();
    assertThat(CrashTest.wholeRuns(results)).isEqualTo(before + 1);
  }
}
