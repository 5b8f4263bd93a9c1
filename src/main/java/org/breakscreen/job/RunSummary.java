package org.breakscreen.job;

import java.time.Duration;
import java.util.List;
import org.breakscreen.input.InputReport;
import org.breakscreen.input.RowCounts;

/** What a committed run has to tell its user. */
public record RunSummary(
    String runId,
    String directory,
    Duration duration,
    InputReport input,
    RowCounts rows,
    Digest digest,
    List<String> warnings) {}
