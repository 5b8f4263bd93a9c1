package org.breakscreen.hydrology;

import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/**
 * How daily flow becomes indicators.
 *
 * @param lowThreshold null for the record's 25th percentile
 * @param highThreshold null for its 75th
 * @param referencePeriod the water years that give the percentiles; null for the whole record
 */
public record FlowOptions(
    WaterYear waterYear,
    @Nullable Double lowThreshold,
    @Nullable Double highThreshold,
    @Nullable Years referencePeriod,
    Average duration,
    Coarser coarser)
    implements Serializable {

  /** Water years from the first to the last, both included. */
  public record Years(int first, int last) implements Serializable {}

  /** How the durations of a year's pulses become one number. */
  public enum Average {
    MEAN,
    /** As in The Nature Conservancy's Indicators of Hydrologic Alteration. */
    MEDIAN
  }

  /** What becomes of a series that is not daily. */
  public enum Coarser {
    /** It gets the status {@code failed}. */
    REFUSE,
    /** It is screened as it is. */
    KEEP
  }
}
