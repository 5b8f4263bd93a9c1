package org.breakscreen.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.breakscreen.testing.Figures;
import org.breakscreen.testing.LocalSpark;
import org.breakscreen.testing.Noise;
import org.breakscreen.testing.SharedData;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ScreenTest {
  private static final String EVERYTHING =
      "SELECT md5(concat_ws('', sort_array(collect_list(row)))) FROM ("
          + Stream.of("series", "tests", "breaks", "sample_sizes", "observations", "panel")
              .map(table -> "SELECT to_json(struct(* EXCEPT (run_id))) AS row FROM " + table)
              .collect(Collectors.joining(" UNION ALL "))
          + ")";

  @TempDir private Path folder;

  @Test
  void screensTheMopexGauges() {
    Run run =
        Run.screen(
            SharedData.file("mopex_daily.csv.gz"),
            folder,
            "--profile",
            "streamflow",
            "--attributes",
            SharedData.file("mopex_stations.csv"));
    assertThat(run.out()).contains("wide, 438 series", "3,066 series", "no row for 12 ids");
    Figures counts =
        Figures.parse(
                "gauges,ok,nan\n"
                    + Run.query(
                            folder,
                            "SELECT count(DISTINCT series_id), count_if(variable = 'nh' AND status = 'ok'), count_if(isnan(sd) OR (status = 'ok') = (reason IS NOT NULL)) FROM series")
                        .get(0))
            .get(0);
    assertThat(List.of(counts.whole("gauges"), counts.whole("nan"))).containsExactly(438, 0);
    assertThat(counts.whole("ok")).isGreaterThanOrEqualTo(415);
    assertThat(
            Run.query(
                folder,
                "SELECT variable, median(n) FROM sample_sizes WHERE method = 'gls' GROUP BY 1"))
        .hasSize(7);
  }

  @Test
  void bullRunsLowFlowsCollapseIn1960() {
    Run.screen(SharedData.file("bull_run_14140000.csv"), folder, "--profile", "streamflow");
    assertThat(
            Run.query(
                folder, "SELECT break_time FROM breaks WHERE variable = 'min7' AND shift < 0"))
        .contains("1960");
  }

  /** The Nature Conservancy's IHA 7.1 gives the expected figures. */
  @Test
  void theRoanokeHasThePulsesOfIha() {
    Run.screen(
        SharedData.file("roanoke_02080500.rdb"),
        folder,
        "--profile",
        "streamflow",
        "--set",
        "pulses.low-threshold=3050",
        "--set",
        "pulses.high-threshold=9930",
        "--set",
        "pulses.duration=median");
    List<Figures> years = Figures.read(SharedData.file("roanoke_iha_pulses.csv"));
    List<String> expected = new ArrayList<>();
    for (String column : List.of("nl", "dl_median", "nh", "dh_median")) {
      years.stream()
          .filter(year -> !year.text(column).isEmpty())
          .forEach(
              year ->
                  expected.add(
                      column.substring(0, 2)
                          + ","
                          + year.text("water_year")
                          + ","
                          + year.number(column)));
    }
    assertThat(years).hasSize(92);
    assertThat(
            Run.query(
                folder,
                "SELECT variable, inline(arrays_zip(times, observed)) FROM observations WHERE length(variable) = 2"))
        .containsExactlyInAnyOrderElementsOf(expected);
  }

  @Test
  void resultsDependNeitherOnOrderNorOnFilesNorOnFormat() throws IOException {
    List<String> rows = new ArrayList<>();
    for (int series = 0; series < 120; series++) {
      double[] y = Noise.varied(series, 60);
      for (int t = 0; t < y.length; t++) {
        rows.add(String.format(Locale.ROOT, "%03d,%d,%s", series, 1900 + t, y[t]));
      }
    }
    Path whole = write("whole.csv", rows);
    Run.screen(whole, folder.resolve("a"));
    Collections.shuffle(rows, new Random(1));
    write("parts/one.csv", rows.subList(0, 100));
    write("parts/deeper/two.csv", rows.subList(50, rows.size()));
    Files.writeString(folder.resolve("parts/README.txt"), "These are the flows.");
    assertThat(
            Run.screen(
                    folder.resolve("parts"), folder.resolve("b"), "--set", "input.split-size=64K")
                .out())
        .contains("skipped", "README.txt");
    LocalSpark.session()
        .read()
        .option("header", true)
        .schema("station STRING, year INT, flow DOUBLE")
        .csv(whole.toString())
        .repartition(3)
        .createOrReplaceGlobalTempView("flows");
    Run.screen("table:global_temp.flows", folder.resolve("c"));
    assertThat(
            Stream.of("a", "b", "c")
                .map(output -> Run.query(folder.resolve(output), EVERYTHING))
                .distinct())
        .hasSize(1);
  }

  @Test
  void rejectsHaveTheirTrueLinesAcrossSlices() throws IOException {
    List<String> rows =
        IntStream.range(0, 30_000)
            .mapToObj(
                i ->
                    "s"
                        + i / 1000
                        + ","
                        + (1000 + i % 1000)
                        + ","
                        + (i % 14_000 == 500 ? "x" : i % 7))
            .toList();
    Path input = write("long.csv", rows);
    assertThat(Run.screen(input, folder.resolve("out"), "--set", "input.split-size=64K").out())
        .contains("3 rows could not be read");
    assertThat(Run.query(folder.resolve("out"), "SELECT line, text FROM rejects ORDER BY line"))
        .containsExactly("502,\"s0,1500,x\"", "14502,\"s14,1500,x\"", "28502,\"s28,1500,x\"");
    Run.of(
            "screen",
            "--input",
            input,
            "--output",
            folder.resolve("out"),
            "--set",
            "input.max-rejected=0")
        .wasRefusedWith("long.csv, line 502", "3 of its 30,000 rows", "input.max-rejected");
  }

  @Test
  void aDryRunShowsTheReadingAndSpotsLostZeros() throws IOException {
    Path stations = Files.writeString(folder.resolve("stations.csv"), "series_id,area\n7,1\n");
    Run run =
        Run.of(
                "screen",
                "--dry-run",
                "--input",
                write("in.csv", List.of("007,1900,5", "007,1902,6.5", "007,1903,7")),
                "--attributes",
                stations,
                "--output",
                folder.resolve("out"))
            .succeeded();
    assertThat(run.out())
        .contains(
            "comma-separated",
            "the first is 007 flow",
            "annual, 1900 to 1903: 3 values, 1 missing",
            "1902  6.5",
            "leading zeros");
    assertThat(folder.resolve("out")).doesNotExist();
  }

  private Path write(String name, List<String> rows) throws IOException {
    Files.createDirectories(folder.resolve(name).getParent());
    return Files.writeString(folder.resolve(name), "station,year,flow\n" + String.join("\n", rows));
  }
}
