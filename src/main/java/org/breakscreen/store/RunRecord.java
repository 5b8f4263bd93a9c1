package org.breakscreen.store;

import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;

/**
 * What a run did, and with what.
 *
 * @param settings every setting, as JSON that {@code --config} reads
 * @param detected how the files were read
 */
public record RunRecord(
    String runId,
    LocalDate asOf,
    Instant started,
    Instant finished,
    String sparkVersion,
    String settings,
    List<String> inputs,
    List<String> detected,
    Map<String, Long> rowCounts,
    Map<String, Double> stageSeconds) {}
