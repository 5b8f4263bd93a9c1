package org.breakscreen.store;

import org.breakscreen.series.SeriesKey;

/** One of the several rows that a series has in a table. */
public record SeriesPart<T>(SeriesKey key, T item) {}
