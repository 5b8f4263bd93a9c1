package org.breakscreen.input;

import java.io.Serializable;

/** Identifies a slice among all that a run reads. */
record SliceId(int table, int slice) implements Serializable {}
