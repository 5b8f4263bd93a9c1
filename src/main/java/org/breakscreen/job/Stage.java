package org.breakscreen.job;

/** The stages of a run, in order. */
public enum Stage {
  INSPECT("Inspecting the input"),
  READ("Reading"),
  SCREEN("Screening"),
  WRITE("Writing");

  private final String activity;

  Stage(String activity) {
    this.activity = activity;
  }

  /** What the stage is doing, for a line of progress. */
  public String activity() {
    return activity;
  }
}
