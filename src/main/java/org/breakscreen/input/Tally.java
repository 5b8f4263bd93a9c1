package org.breakscreen.input;

import java.io.Serializable;
import org.breakscreen.series.Reject;
import org.jspecify.annotations.Nullable;

/** What reading one slice counted. Every row is in exactly one of the counts of rows. */
final class Tally implements Serializable {
  private static final long serialVersionUID = 1L;

  final SliceId id;
  long lines;
  long goodRows;
  long rejectedRows;
  long otherVariableRows;
  long noteRows;
  long values;
  long missingValues;
  @Nullable Reject firstReject;
  @Nullable String problem;

  Tally(SliceId id) {
    this.id = id;
  }
}
