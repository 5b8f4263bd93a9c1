package org.breakscreen.testing;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;

/** Seeded series for tests. */
public final class Noise {
  private Noise() {}

  /** A stationary AR(1) with unit innovations. */
  public static double[] ar1(Random random, int length, double rho) {
    double[] y = new double[length];
    y[0] = random.nextGaussian() / Math.sqrt(1 - rho * rho);
    for (int t = 1; t < length; t++) {
      y[t] = rho * y[t - 1] + random.nextGaussian();
    }
    return y;
  }

  /** A series with some persistence, often a shift, and half of the time ties. */
  public static double[] varied(long seed, int length) {
    Random random = new Random(seed);
    double[] y =
        shifted(
            ar1(random, length, 1.4 * random.nextDouble() - 0.5),
            length / 3,
            random.nextInt(3) * 2);
    return random.nextBoolean() ? y : Arrays.stream(y).map(value -> Math.rint(2 * value)).toArray();
  }

  /** A copy that is higher from an index on. */
  public static double[] shifted(double[] y, int from, double shift) {
    return IntStream.range(0, y.length).mapToDouble(t -> y[t] + (t >= from ? shift : 0)).toArray();
  }
}
