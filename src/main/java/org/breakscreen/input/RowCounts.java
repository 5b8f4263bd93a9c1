package org.breakscreen.input;

import java.util.Collection;
import java.util.function.ToLongFunction;

/**
 * What became of the rows of the input.
 *
 * @param rows of data, rejected ones included
 * @param otherVariableRows passed over because only flow was wanted
 * @param noteRows comments, units and footers among the data
 */
public record RowCounts(
    long rows,
    long values,
    long missingValues,
    long rejectedRows,
    long otherVariableRows,
    long noteRows) {
  static RowCounts of(Collection<Tally> tallies) {
    return new RowCounts(
        sum(tallies, tally -> tally.goodRows + tally.rejectedRows + tally.otherVariableRows),
        sum(tallies, tally -> tally.values),
        sum(tallies, tally -> tally.missingValues),
        sum(tallies, tally -> tally.rejectedRows),
        sum(tallies, tally -> tally.otherVariableRows),
        sum(tallies, tally -> tally.noteRows));
  }

  private static long sum(Collection<Tally> tallies, ToLongFunction<Tally> count) {
    return tallies.stream().mapToLong(count).sum();
  }
}
