package org.breakscreen.stats.shift;

/** How long the noise of a series remembers. */
public enum Persistence {
  SHORT_MEMORY,
  LONG_MEMORY,
  UNIT_ROOT
}
