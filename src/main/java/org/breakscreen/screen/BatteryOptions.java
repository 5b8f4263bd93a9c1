package org.breakscreen.screen;

import java.io.Serializable;
import org.breakscreen.stats.variance.Kernel;

/**
 * The choices that the tests leave open.
 *
 * @param kernel of the plug-in and prewhitened long-run variances
 * @param smootherC sets the half-width of the smoothed mean, c T^(−1/5) of the record
 */
public record BatteryOptions(Kernel kernel, double smootherC) implements Serializable {}
