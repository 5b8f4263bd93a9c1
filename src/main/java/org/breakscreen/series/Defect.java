package org.breakscreen.series;

import java.io.Serializable;

/** Why a series cannot be screened. */
public record Defect(Status status, String reason) implements Serializable {}
