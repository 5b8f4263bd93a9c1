package org.breakscreen.job;

import java.io.IOException;
import java.io.Serializable;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.storage.StorageLevel;
import org.breakscreen.Serialized;
import org.breakscreen.input.Input;
import org.breakscreen.input.InputReport;
import org.breakscreen.input.RowCounts;
import org.breakscreen.input.Scan;
import org.breakscreen.screen.Findings;
import org.breakscreen.screen.Screener;
import org.breakscreen.series.Station;
import org.breakscreen.store.FindingsFiles;
import org.breakscreen.store.ResultStore;
import org.breakscreen.store.RunRecord;
import org.breakscreen.store.RunWriter;
import org.breakscreen.store.TableRows;
import scala.Tuple2;

/** The nightly job: read, screen each series, judge the panel, write, commit. */
public final class ScreenJob {
  private static final long BYTES_PER_WRITING_TASK = 256L << 20;

  private final SparkSession spark;
  private final ScreenRequest request;
  private final StageClock clock;
  private final Instant started = Instant.now();

  private record Written(TableRows rows, Digest digest) implements Serializable {}

  private ScreenJob(SparkSession spark, ScreenRequest request, Consumer<Stage> progress) {
    this.spark = spark;
    this.request = request;
    clock = new StageClock(progress);
  }

  /**
   * Runs the job. If it fails, earlier results are as they were.
   *
   * @param progress told of each stage as it starts
   * @throws BadInputException if the input or the output folder will not do
   */
  public static RunSummary run(SparkSession spark, ScreenRequest request, Consumer<Stage> progress)
      throws IOException {
    return new ScreenJob(spark, request, progress).run();
  }

  private RunSummary run() throws IOException {
    clock.start(Stage.INSPECT);
    Configuration hadoop = spark.sparkContext().hadoopConfiguration();
    ResultStore store = ResultStore.forWriting(request.output().orElseThrow(), hadoop);
    SortedMap<String, Station> stations = request.stations(hadoop);
    Input input =
        Input.inspect(spark, request.inputs(), store.directory(), request.settings().input());
    RunWriter writer = store.begin(started);
    try {
      clock.start(Stage.READ);
      Scan scan = input.scan();
      Written written = screenAndWrite(scan, writer);
      RunRecord run = describe(writer.runId(), input.report(), scan.counts(), written);
      List<String> warnings =
          request.attributes() == null
              ? List.of()
              : AttributeMatch.warnings(written.digest().ids(), stations.keySet());
      store.commit(run);
      return new RunSummary(
          run.runId(),
          store.name(),
          Duration.between(started, run.finished()),
          input.report(),
          scan.counts(),
          written.digest(),
          warnings);
    } catch (Exception e) { // Spark throws its checked SparkException undeclared.
      try {
        store.discard(writer);
      } catch (IOException | RuntimeException second) {
        e.addSuppressed(second);
      }
      throw e;
    }
  }

  private Written screenAndWrite(Scan scan, RunWriter writer) throws IOException {
    Settings settings = request.settings();
    clock.start(Stage.SCREEN);
    JavaRDD<Batch> batches =
        scan.mapSeries(request.assembly(), series -> Batch.screen(series, settings))
            .persist(StorageLevel.MEMORY_AND_DISK());
    try {
      List<Tuple2<Serialized<List<Panel.Member>>, Integer>> screened =
          batches.map(batch -> new Tuple2<>(batch.members(), batch.bytes())).collect();
      Panel panel = Panel.of(screened.stream().flatMap(batch -> batch._1().get().stream()));

      clock.start(Stage.WRITE);
      TableRows rows =
          writer.writePanel(panel.statistics()).plus(scan.withRejects(writer::writeRejects));
      boolean wantsIds = request.attributes() != null;
      Digest digest = new Digest(wantsIds);
      List<Serialized<Written>> parts =
          batches
              .coalesce(writingTasks(screened.stream().mapToLong(Tuple2::_2).sum()))
              .mapPartitionsWithIndex(
                  (part, some) ->
                      List.of(
                              Serialized.of(
                                  write(part, some, panel, settings, writer, new Digest(wantsIds))))
                          .iterator(),
                  false)
              .collect();
      for (Serialized<Written> part : parts) {
        Written written = part.get();
        rows = rows.plus(written.rows());
        digest.addAll(written.digest());
      }
      return new Written(rows, digest);
    } finally {
      if (!spark.sparkContext().isStopped()) {
        batches.unpersist(false);
      }
    }
  }

  /** Few, well-sized files; but every core helps once there is enough to write. */
  private int writingTasks(long bytes) {
    long busyCores =
        Math.min(spark.sparkContext().defaultParallelism(), 32 * bytes / BYTES_PER_WRITING_TASK);
    return (int) Math.max(1, Math.max(busyCores, bytes / BYTES_PER_WRITING_TASK));
  }

  private static Written write(
      int part,
      Iterator<Batch> batches,
      Panel panel,
      Settings settings,
      RunWriter writer,
      Digest digest)
      throws IOException {
    Screener screener = new Screener(settings.screen());
    try (FindingsFiles files = writer.openFindings(part)) {
      while (batches.hasNext()) {
        for (Findings own : batches.next().findings()) {
          Findings findings = panel.complete(own, screener);
          files.add(findings);
          digest.add(findings);
        }
      }
      return new Written(files.finish(), digest);
    }
  }

  private RunRecord describe(String runId, InputReport input, RowCounts read, Written written) {
    Map<String, Long> counts = new TreeMap<>(written.rows().byTable());
    counts.putAll(
        Map.of(
            "input_rows",
            read.rows(),
            "input_values",
            read.values(),
            "input_missing",
            read.missingValues()));
    return new RunRecord(
        runId,
        Objects.requireNonNullElse(request.asOf(), LocalDate.ofInstant(started, ZoneOffset.UTC)),
        started,
        Instant.now(),
        spark.version(),
        request.settings().json(),
        input.groups().stream().flatMap(group -> group.tables().stream()).sorted().toList(),
        Stream.concat(
                input.lines().stream(), Stream.of("frequency: " + written.digest().frequencies()))
            .toList(),
        counts,
        clock.stop());
  }
}
