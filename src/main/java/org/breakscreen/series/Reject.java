package org.breakscreen.series;

import java.io.Serializable;

/**
 * A row of input that could not be read.
 *
 * @param line counted from 1; for a file without lines, the row's number
 */
public record Reject(String file, long line, String text, String reason) implements Serializable {}
