package org.breakscreen.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.breakscreen.testing.Noise;

/** Small annual panels in files, for tests of whole runs. */
final class Panels {
  private Panels() {}

  /** Sixty years of white noise from 1901, seeded by the id, with a shift from 1931 on. */
  static double[] gauge(String id, double shift) {
    return Noise.shifted(Noise.ar1(new Random(id.hashCode()), 60, 0), 30, shift);
  }

  static Path write(Path file, Map<String, double[]> series) throws IOException {
    StringBuilder csv = new StringBuilder("series_id,year,flow\n");
    series.forEach(
        (id, values) ->
            IntStream.range(0, values.length)
                .forEach(
                    t ->
                        csv.append(
                            '"'
                                + id.replace("\"", "\"\"")
                                + "\","
                                + (1901 + t)
                                + ","
                                + values[t]
                                + "\n")));
    return Files.writeString(file, csv);
  }
}
