package org.breakscreen.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.FutureTask;
import org.apache.spark.sql.Row;
import org.breakscreen.testing.LocalSpark;
import org.breakscreen.testing.SharedData;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The built jar on standalone clusters of both Spark lines. */
@Tag("cluster")
class ClusterIT {
  private static final String FAST_START = "-XX:TieredStopAtLevel=1";

  @TempDir private static Path shared;
  @TempDir private Path folder;

  @ParameterizedTest
  @CsvSource({"3.5.10, 2.12", "4.3.0, 2.13"})
  void theJarRunsOn(String version, String scala) throws Exception {
    Path mopex = SharedData.file("mopex_daily.csv.gz");
    try (Standalone cluster = new Standalone(version, scala, folder)) {
      if (!Files.exists(shared.resolve("embedded"))) {
        Run.screen(
            mopex, shared.resolve("embedded"), "--profile", "streamflow", "--set", "report=false");
      }
      cluster.awaitWorkers();
      mopexEqualsTheEmbeddedRunThoughAnExecutorIsKilled(cluster, mopex, version);
      clusterModeTakesSettingsFromFilesAndContinuesAnotherLinesResults(cluster);
    }
  }

  private void mopexEqualsTheEmbeddedRunThoughAnExecutorIsKilled(
      Standalone cluster, Path mopex, String version) throws Exception {
    Path results = folder.resolve("mopex");
    FutureTask<Run> job =
        new FutureTask<>(
            () ->
                cluster.submit(
                    List.of("--conf", "spark.executor.extraJavaOptions=" + FAST_START),
                    "screen",
                    "--input",
                    mopex,
                    "--profile",
                    "streamflow",
                    "--output",
                    results,
                    "--set",
                    "report=false"));
    new Thread(job).start();
    // By then it holds shuffle files and cached series, and tables are being written.
    Standalone.await(
        "the tables are begun", () -> job.isDone() || Files.exists(results.resolve("tests")));
    if (!job.isDone()) {
      cluster.killAnExecutor();
    }
    job.get().succeeded();
    assertThat(cluster.executorLogs(1))
        .as("the executor and its replacement")
        .hasSize(2)
        .anyMatch(log -> log.contains("Finished task"));
    assertThat(cluster.executorLogs(2)).anyMatch(log -> log.contains("Finished task"));
    assertThat(Run.query(results, "SELECT spark_version, row_counts['series'] FROM runs"))
        .containsExactly(version + ",3066");
    for (String table :
        List.of("series", "tests", "breaks", "sample_sizes", "observations", "clusters", "panel")) {
      assertThat(digest(results, table))
          .as(table)
          .isEqualTo(digest(shared.resolve("embedded"), table));
    }
  }

  private void clusterModeTakesSettingsFromFilesAndContinuesAnotherLinesResults(Standalone cluster)
      throws Exception {
    Path results = folder.resolve("results");
    Path settings =
        Files.writeString(
            Files.createDirectory(folder.resolve("conf")).resolve("nightly.conf"), "alpha = 0.01");
    Run.screen(
        Panels.write(folder.resolve("feed.csv"), Map.of("a", Panels.gauge("a", 0))),
        results,
        "--config",
        settings);
    Path feed = Panels.write(folder.resolve("feed.csv"), Map.of("a", Panels.gauge("a", 8)));
    // A worker of Spark 3.5 starts a driver without the options that Java 17 needs.
    String driver =
        FAST_START
            + " --add-opens=java.base/sun.nio.ch=ALL-UNNAMED --add-opens=java.base/java.nio=ALL-UNNAMED";
    cluster
        .submit(
            List.of(
                "--deploy-mode",
                "cluster",
                "--files",
                settings.toString(),
                "--driver-java-options",
                driver,
                "--conf",
                "spark.executor.extraJavaOptions=" + FAST_START),
            "screen",
            "--input",
            feed,
            "--output",
            results,
            "--config",
            "nightly.conf")
        .succeeded();
    assertThat(
            cluster
                .submit(
                    List.of(
                        "--master",
                        "local[1]",
                        "--conf",
                        "spark.sql.catalog.breakscreen=org.breakscreen.api.SqlFunctions"),
                    "query",
                    results,
                    "--format",
                    "csv",
                    "SELECT change, (SELECT max(alpha) FROM sample_sizes), (SELECT count(*) FROM series_history), breakscreen.screen(observed).verdict FROM changes, observations")
                .succeeded()
                .out())
        .endsWith("\nnew_break,0.01,2,level_shift\n");
  }

  /** The number of rows, and a sum of their hashes, which any changed bit alters. */
  private static Row digest(Path results, String table) {
    return LocalSpark.session()
        .read()
        .parquet(results.resolve(table).toString())
        .drop("run_id")
        .selectExpr("count(*)", "bit_xor(xxhash64(*))")
        .first();
  }
}
