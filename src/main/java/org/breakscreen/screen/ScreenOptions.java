package org.breakscreen.screen;

import java.io.Serializable;
import org.breakscreen.series.Season;
import org.breakscreen.stats.samplesize.SampleSizeOptions;

/**
 * Everything that decides what is found in a series.
 *
 * @param alpha the level of every test
 */
public record ScreenOptions(
    double alpha, Season season, BatteryOptions battery, SampleSizeOptions sampleSize)
    implements Serializable {}
