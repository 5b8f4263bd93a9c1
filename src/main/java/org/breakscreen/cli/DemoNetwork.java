package org.breakscreen.cli;

import java.util.Locale;
import java.util.Random;

/** Annual flows of made-up gauges, some of them with a shift. */
final class DemoNetwork {
  static final String DESCRIPTION =
      "The 200 gauges named simulated-... are made up. In every tenth the flow drops, from the year in its name.";

  private static final int GAUGES = 200;
  private static final int LAST_YEAR = 2020;

  private DemoNetwork() {}

  static String csv() {
    Random random = new Random(1);
    StringBuilder csv = new StringBuilder("station,year,flow\n");
    for (int gauge = 1; gauge <= GAUGES; gauge++) {
      int years = 50 + random.nextInt(51);
      int shiftYear =
          gauge % 10 == 0 ? LAST_YEAR - years / 4 - random.nextInt(years / 2) : Integer.MAX_VALUE;
      String id =
          String.format(Locale.ROOT, "simulated-%03d", gauge)
              + (shiftYear > LAST_YEAR ? "" : "-drop-" + shiftYear);
      double level = Math.exp(2 + 3 * random.nextDouble());
      double rho = 0.4 * random.nextDouble();
      double noise = random.nextGaussian();
      for (int year = LAST_YEAR - years + 1; year <= LAST_YEAR; year++) {
        noise = rho * noise + Math.sqrt(1 - rho * rho) * random.nextGaussian();
        double flow = level * Math.exp(0.2 * (noise - (year >= shiftYear ? 2 : 0)));
        csv.append(String.format(Locale.ROOT, "%s,%d,%.2f\n", id, year, flow));
      }
    }
    return csv.toString();
  }
}
