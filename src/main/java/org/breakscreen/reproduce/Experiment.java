package org.breakscreen.reproduce;

import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import org.breakscreen.stats.Rng;

/**
 * One simulated design, and the published figures that follow from its draws.
 *
 * @param simulator makes the function that draws one row of numbers
 */
public record Experiment(
    String table,
    String design,
    int draws,
    Supplier<Function<Rng, double[]>> simulator,
    List<Cell> cells) {}
