package org.breakscreen.input;

import java.io.Serializable;

/**
 * A table that has been inspected and can be read.
 *
 * @param estimatedValues roughly how many observations it holds
 */
record InspectedTable(TableSource source, Layout layout, long estimatedValues)
    implements Serializable {
  String describe() {
    return source.describe() + "; " + layout.description();
  }
}
