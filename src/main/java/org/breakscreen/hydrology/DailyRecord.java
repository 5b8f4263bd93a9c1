package org.breakscreen.hydrology;

import java.util.Arrays;
import java.util.function.DoublePredicate;
import java.util.stream.DoubleStream;
import org.breakscreen.series.Series;

/**
 * A flow for every day of whole water years, with short gaps filled and NaN elsewhere.
 *
 * @param firstYear the water year that starts at index 0
 * @param yearStarts the index of each year's first day, and last the number of days
 */
record DailyRecord(int firstYear, int[] yearStarts, double[] flows) {
  static final int LONGEST_FILLED_GAP = 7;

  static DailyRecord of(Series daily, WaterYear waterYear) {
    long[] days = daily.ticks();
    int firstYear = waterYear.of(days[0]);
    long origin = waterYear.firstDay(firstYear);
    int[] starts = new int[waterYear.of(days[days.length - 1]) - firstYear + 2];
    Arrays.setAll(starts, year -> (int) (waterYear.firstDay(firstYear + year) - origin));
    double[] flows = new double[starts[starts.length - 1]];
    Arrays.fill(flows, Double.NaN);
    for (int i = 0; i < days.length; i++) {
      int day = (int) (days[i] - origin);
      flows[day] = daily.values()[i];
      int gap = i == 0 ? 0 : (int) (days[i] - days[i - 1] - 1);
      for (int back = 1; gap <= LONGEST_FILLED_GAP && back <= gap; back++) {
        flows[day - back] = flows[day] + (daily.values()[i - 1] - flows[day]) * back / (gap + 1);
      }
    }
    return new DailyRecord(firstYear, starts, flows);
  }

  int years() {
    return yearStarts.length - 1;
  }

  /** The flows of a year, counted from the first. */
  double[] year(int year) {
    return Arrays.copyOfRange(flows, yearStarts[year], yearStarts[year + 1]);
  }

  boolean isComplete(int year) {
    return Arrays.stream(flows, yearStarts[year], yearStarts[year + 1]).noneMatch(Double::isNaN);
  }

  /** The full lengths of the runs of days in a condition that start in a year. NaN ends a run. */
  double[] pulsesStartingIn(int year, DoublePredicate inPulse) {
    DoubleStream.Builder lengths = DoubleStream.builder();
    for (int day = yearStarts[year]; day < yearStarts[year + 1]; day++) {
      if (inPulse.test(flows[day]) && (day == 0 || !inPulse.test(flows[day - 1]))) {
        int end = day;
        while (end < flows.length && inPulse.test(flows[end])) {
          end++;
        }
        lengths.add(end - day);
      }
    }
    return lengths.build().toArray();
  }
}
