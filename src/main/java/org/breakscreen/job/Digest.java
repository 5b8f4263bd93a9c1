package org.breakscreen.job;

import static java.util.Objects.requireNonNull;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.breakscreen.Text;
import org.breakscreen.screen.Findings;
import org.breakscreen.series.Defect;
import org.breakscreen.series.Frequency;
import org.breakscreen.series.Series;
import org.breakscreen.series.SeriesKey;
import org.breakscreen.series.Status;

/** The few figures of the closing summary, gathered without bringing any series to the driver. */
public final class Digest implements Serializable {
  /** The test that ranks the series. Its power does not fall as a shift grows. */
  public static final String RANKING_TEST = "cusum_fixed";

  private static final long serialVersionUID = 1L;
  private static final int STRONGEST = 5;

  private final EnumMap<Status, StatusCount> statuses = new EnumMap<>(Status.class);
  private final EnumSet<Frequency> frequencies = EnumSet.noneOf(Frequency.class);
  private final ArrayList<Highlight> strongest = new ArrayList<>();

  private final TreeSet<String> ids = new TreeSet<>();
  private final boolean keepsIds;

  /** How many series have a status, and the first of them with its reason. */
  public record StatusCount(long count, SeriesKey example, String reason) implements Serializable {
    StatusCount plus(StatusCount other) {
      StatusCount first = example.compareTo(other.example) <= 0 ? this : other;
      return new StatusCount(count + other.count, first.example, first.reason);
    }
  }

  /** A series with strong evidence of a break. */
  public record Highlight(SeriesKey key, double pValue, String breakTime) implements Serializable {}

  /** The ids are kept only where they are to be matched with attributes. */
  Digest(boolean keepsIds) {
    this.keepsIds = keepsIds;
  }

  SortedSet<String> ids() {
    return ids;
  }

  /** The number of series of each status. */
  public Map<Status, StatusCount> statuses() {
    return Collections.unmodifiableMap(statuses);
  }

  /** The frequencies among the series. */
  public String frequencies() {
    return frequencies.stream().map(Text::label).collect(Collectors.joining(", "));
  }

  /** The series with the smallest p-values under alpha, the strongest first. */
  public List<Highlight> strongest() {
    return Collections.unmodifiableList(strongest);
  }

  void add(Findings findings) {
    Series series = findings.series();
    Defect defect = series.defect();
    statuses.merge(
        findings.status(),
        new StatusCount(1, series.key(), defect == null ? "" : defect.reason()),
        StatusCount::plus);
    if (keepsIds) {
      ids.add(series.key().id());
    }
    if (series.frequency() != null) {
      frequencies.add(series.frequency());
    }
    findings
        .test(RANKING_TEST)
        .filter(test -> Boolean.TRUE.equals(test.rejects(findings.alpha())))
        .ifPresent(
            test ->
                keep(
                    new Highlight(
                        series.key(),
                        requireNonNull(test.pValue()).value(),
                        series.time(requireNonNull(test.breakIndex())))));
  }

  void addAll(Digest other) {
    other.statuses.forEach((status, count) -> statuses.merge(status, count, StatusCount::plus));
    frequencies.addAll(other.frequencies);
    ids.addAll(other.ids);
    other.strongest.forEach(this::keep);
  }

  private void keep(Highlight highlight) {
    strongest.add(highlight);
    strongest.sort(Comparator.comparingDouble(Highlight::pValue).thenComparing(Highlight::key));
    if (strongest.size() > STRONGEST) {
      strongest.remove(STRONGEST);
    }
  }
}
