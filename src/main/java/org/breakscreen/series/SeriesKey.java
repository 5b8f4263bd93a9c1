package org.breakscreen.series;

import java.io.Serializable;

/** What identifies a series. */
public record SeriesKey(String id, String variable) implements Comparable<SeriesKey>, Serializable {
  @Override
  public int compareTo(SeriesKey other) {
    int byId = id.compareTo(other.id);
    return byId != 0 ? byId : variable.compareTo(other.variable);
  }
}
