package org.breakscreen.job;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Collectors;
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
import org.breakscreen.series.Moment;
import org.breakscreen.series.Station;
import org.breakscreen.stats.law.LawTable;
import org.breakscreen.stats.samplesize.SampleSizeOptions;
import org.breakscreen.store.PanelStatistic;
import org.breakscreen.store.ResultStore;
import org.breakscreen.store.RunRecord;
import org.breakscreen.store.RunWriter;
import org.breakscreen.store.TableRows;

/** The nightly job: read, examine each series, judge the panel, test and write, commit. */
public final class ScreenJob {
  /** In values; such a task takes about a minute, and its files are some tens of megabytes. */
  private static final long LOAD_PER_TASK = 4_000_000;

  private static final long SMALLEST_LOAD = 50_000;

  private final SparkSession spark;
  private final ScreenRequest request;
  private final StageClock clock;
  private final ResultStore store;
  private final SortedMap<String, Station> stations;
  private final Instant started = Instant.now();
  private final List<JavaRDD<?>> persisted = new ArrayList<>();

  private ScreenJob(SparkSession spark, ScreenRequest request, Consumer<Stage> progress)
      throws IOException {
    this.spark = spark;
    this.request = request;
    clock = new StageClock(progress);
    clock.start(Stage.INSPECT);
    Configuration hadoop = spark.sparkContext().hadoopConfiguration();
    store = ResultStore.forWriting(request.output().orElseThrow(), hadoop);
    stations = request.stations(hadoop);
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
    Input input =
        Input.inspect(spark, request.inputs(), store.directory(), request.settings().input());
    RunWriter writer = store.begin(started);
    try {
      clock.start(Stage.READ);
      Scan scan = input.scan();
      Concluded.Written written = screenAndWrite(scan, writer);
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
    } finally {
      if (!spark.sparkContext().isStopped()) {
        persisted.forEach(rdd -> rdd.unpersist(false));
      }
    }
  }

  private Concluded.Written screenAndWrite(Scan scan, RunWriter writer) throws IOException {
    Settings settings = request.settings();
    clock.start(Stage.EXAMINE);
    JavaRDD<Batch> batches =
        keep(scan.mapSeries(request.assembly(), series -> Batch.examine(series, settings)));
    Census census =
        batches.map(Batch::census).collect().stream()
            .map(Serialized::get)
            .reduce(new Census(), Census::plus);
    List<LawTable> laws =
        new LawSupply(spark, store.laws())
            .tables(census.missingLaws(), () -> clock.start(Stage.CALIBRATE));

    clock.start(Stage.JUDGE);
    Juries juries = Juries.convene(batches, census);

    clock.start(Stage.TEST);
    Conclusion conclusion =
        new Conclusion(
            settings.screen(), laws, juries, knownBreaks(), request.attributes() != null, writer);
    JavaRDD<Concluded> concluded =
        keep(
            batches
                .coalesce(tasksFor(census.load()))
                .mapPartitionsWithIndex(
                    (part, some) -> List.of(conclusion.of(part, some)).iterator(), false));
    Concluded.Written written =
        concluded.map(Concluded::written).collect().stream()
            .map(Serialized::get)
            .reduce(Concluded.Written::plus)
            .orElseThrow();

    clock.start(Stage.POOL);
    Pooling pooling = Pooling.of(concluded);
    SampleSizeOptions sizes = settings.screen().sampleSize();
    TableRows rows =
        concluded
            .mapPartitionsWithIndex(
                (part, some) ->
                    List.of(
                            Serialized.of(
                                writer.writePooledSizes(
                                    part, pooling.sampleSizes(some.next().outcomes(), sizes))))
                        .iterator(),
                false)
            .collect()
            .stream()
            .map(Serialized::get)
            .reduce(written.rows(), TableRows::plus);
    List<PanelStatistic> panel =
        Stream.concat(pooling.statistics().stream(), juries.statistics().stream()).toList();
    return new Concluded.Written(
        rows.plus(writer.writePanel(panel)).plus(scan.withRejects(writer::writeRejects)),
        written.digest());
  }

  private <T> JavaRDD<T> keep(JavaRDD<T> rdd) {
    persisted.add(rdd);
    return rdd.persist(StorageLevel.MEMORY_AND_DISK());
  }

  /** Few, well-sized files; but whole rounds of tasks once there is enough work for every core. */
  private int tasksFor(long load) {
    long cores = spark.sparkContext().defaultParallelism();
    return (int) Math.min(load / SMALLEST_LOAD + 1, (load / LOAD_PER_TASK / cores + 1) * cores);
  }

  private Map<String, Moment> knownBreaks() {
    return stations.values().stream()
        .filter(station -> station.knownBreak() != null)
        .collect(Collectors.toMap(Station::id, station -> requireNonNull(station.knownBreak())));
  }

  private RunRecord describe(
      String runId, InputReport input, RowCounts read, Concluded.Written written) {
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
