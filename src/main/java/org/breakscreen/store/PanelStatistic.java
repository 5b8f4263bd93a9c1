package org.breakscreen.store;

import org.jspecify.annotations.Nullable;

/**
 * A figure about all the series of a variable.
 *
 * @param seriesCount how many series it rests on
 */
public record PanelStatistic(
    String variable,
    String statistic,
    double value,
    @Nullable Double standardError,
    @Nullable Double pValue,
    long seriesCount) {}
