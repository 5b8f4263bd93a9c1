package org.breakscreen.stats.shift;

/** What the last run found in a series that it flagged. */
public record Precedent(Verdict verdict, int breakCount) {}
