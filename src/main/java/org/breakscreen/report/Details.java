package org.breakscreen.report;

import java.io.Serializable;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.api.java.JavaSparkContext;
import org.breakscreen.series.SeriesKey;
import org.breakscreen.stats.Sample;
import org.breakscreen.store.StoredRow;
import org.breakscreen.store.StoredRun;
import org.jspecify.annotations.Nullable;

/** What the page shows when a series is opened, gathered from five tables. */
final class Details {
  private static final int MOST_POINTS = 400;

  private final JavaSparkContext context;
  private final StoredRun run;
  private final Set<SeriesKey> keys;
  private final Map<SeriesKey, Map<String, Object>> bySeries = new HashMap<>();
  private final Map<String, Integer> testNumbers = new TreeMap<>();

  private interface Extract extends Serializable {
    List<@Nullable Object> of(StoredRow row);
  }

  private record Item(SeriesKey key, List<@Nullable Object> cells) implements Serializable {}

  Details(JavaSparkContext context, StoredRun run, Set<SeriesKey> keys) {
    this.context = context;
    this.run = run;
    this.keys = keys;
    String[] about = {
      "frequency",
      "start_time",
      "end_time",
      "n_missing",
      "p_value",
      "change_probability",
      "persistence",
      "rho",
      "detectable_shift",
      "slope_low",
      "slope_high",
      "warnings"
    };
    gather("series", about, row -> Compact.row(row, 3, about))
        .forEach((key, rows) -> put(key, "about", rows.get(0)));
    gather("observations", new String[] {"times", "observed", "fitted"}, Details::points)
        .forEach((key, rows) -> put(key, "points", rows.get(0)));
    String[] breaks = {
      "break_time",
      "earliest_time",
      "latest_time",
      "mean_before",
      "mean_after",
      "shift",
      "shift_low",
      "shift_high"
    };
    gather("breaks", breaks, row -> Compact.row(row, 7, breaks))
        .forEach((key, rows) -> put(key, "breaks", rows));
    String[] sizes = {
      "method", "n", "n_low", "n_high", "current_power", "detectable_shift", "shift_absolute"
    };
    gather("sample_sizes", sizes, row -> Compact.row(row, 3, sizes))
        .forEach((key, rows) -> put(key, "sizes", rows));
    Map<SeriesKey, List<List<@Nullable Object>>> tests =
        gather(
            "tests",
            new String[] {"test", "statistic", "p_value"},
            row ->
                Arrays.asList(
                    row.text("test"),
                    Compact.cell(row.value("statistic"), 3),
                    Compact.cell(row.value("p_value"), 2)));
    keys.stream()
        .sorted()
        .filter(tests::containsKey)
        .forEach(
            key ->
                put(
                    key,
                    "tests",
                    tests.getOrDefault(key, List.of()).stream().flatMap(this::numbered).toList()));
  }

  /** The details of a series; empty if it has none. */
  Map<String, Object> of(SeriesKey key) {
    return bySeries.getOrDefault(key, Map.of());
  }

  /** The names that the numbers in {@code tests} stand for. */
  List<String> testNames() {
    return testNumbers.entrySet().stream()
        .sorted(Map.Entry.comparingByValue())
        .map(Map.Entry::getKey)
        .toList();
  }

  private Stream<@Nullable Object> numbered(List<@Nullable Object> test) {
    testNumbers.putIfAbsent(String.valueOf(test.get(0)), testNumbers.size());
    return Stream.of(testNumbers.get(String.valueOf(test.get(0))), test.get(1), test.get(2));
  }

  private void put(SeriesKey key, String part, Object content) {
    bySeries.computeIfAbsent(key, unused -> new TreeMap<>()).put(part, content);
  }

  private Map<SeriesKey, List<List<@Nullable Object>>> gather(
      String table, String[] columns, Extract extract) {
    Set<SeriesKey> wanted = keys;
    return run
        .table(table)
        .select(
            Stream.concat(Stream.of("series_id", "variable"), Stream.of(columns))
                .toArray(String[]::new))
        .withIds(keys.stream().map(SeriesKey::id).collect(Collectors.toSet()))
        .mapFiles(
            context,
            rows ->
                rows.filter(row -> wanted.contains(row.key()))
                    .map(row -> new Item(row.key(), extract.of(row)))
                    .toList())
        .collect()
        .stream()
        .flatMap(file -> file.get().stream())
        .collect(
            Collectors.groupingBy(Item::key, Collectors.mapping(Item::cells, Collectors.toList())));
  }

  /** Times, values, fitted values, and how many observations each point is the mean of. */
  private static List<@Nullable Object> points(StoredRow row) {
    List<String> times = row.list("times", String.class);
    double[] observed =
        row.list("observed", Double.class).stream().mapToDouble(Double::doubleValue).toArray();
    double[] fitted =
        row.list("fitted", Double.class).stream().mapToDouble(Double::doubleValue).toArray();
    int block = (times.size() + MOST_POINTS - 1) / MOST_POINTS;
    Sample sample = Sample.of(observed.length > 0 ? observed : new double[1]);
    // Enough digits to draw the variation, however high the level.
    int digits =
        3
            + (int)
                Math.max(
                    0,
                    Math.min(
                        13, Math.ceil(Math.log10(Math.abs(sample.mean()) / sample.scale() / 3))));
    List<String> starts =
        IntStream.iterate(0, t -> t < times.size(), t -> t + block).mapToObj(times::get).toList();
    return Arrays.asList(
        starts,
        Compact.cell(means(observed, block), digits),
        Compact.cell(means(fitted, block), digits),
        block);
  }

  private static List<Double> means(double[] values, int block) {
    return IntStream.iterate(0, t -> t < values.length, t -> t + block)
        .mapToObj(
            t ->
                Arrays.stream(values, t, Math.min(values.length, t + block))
                    .average()
                    .orElseThrow())
        .toList();
  }
}
