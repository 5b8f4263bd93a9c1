package org.breakscreen.job;

import java.io.Serializable;
import org.breakscreen.screen.Findings;
import org.breakscreen.series.SeriesKey;
import org.breakscreen.stats.samplesize.Ar1Fit;
import org.jspecify.annotations.Nullable;

/** The little of a series' findings that the stages after the battery need. */
record Outcome(SeriesKey key, @Nullable Ar1Fit noise) implements Serializable {
  static Outcome of(Findings findings) {
    Findings.Noise noise = findings.noise();
    return new Outcome(findings.series().key(), noise == null ? null : noise.fit());
  }
}
