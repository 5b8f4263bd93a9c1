package org.breakscreen.series;

import java.nio.ByteBuffer;
import java.util.Arrays;

/** Some observations of one series, in any order, in arrays that grow. NaN is a missing value. */
@SuppressWarnings("EnumOrdinal") // The bytes live only as long as one job.
public final class Chunk {
  private final TimeScale scale;
  private final int channel;
  private long[] times = new long[8];
  private double[] values = new double[8];
  private int size;

  /** An empty chunk. */
  public Chunk(TimeScale scale) {
    this(scale, 0);
  }

  /** An empty chunk of the series itself, on channel 0, or of one of its covariates. */
  public Chunk(TimeScale scale, int channel) {
    this.scale = scale;
    this.channel = channel;
  }

  /** Reads what {@link #toBytes} wrote. */
  public static Chunk fromBytes(byte[] bytes) {
    ByteBuffer buffer = ByteBuffer.wrap(bytes);
    Chunk chunk = new Chunk(TimeScale.values()[buffer.get()], buffer.get());
    chunk.size = buffer.remaining() / (Long.BYTES + Double.BYTES);
    chunk.times = new long[chunk.size];
    chunk.values = new double[chunk.size];
    long time = 0;
    for (int i = 0; i < chunk.size; i++) {
      time += buffer.getLong();
      chunk.times[i] = time;
    }
    buffer.asDoubleBuffer().get(chunk.values);
    return chunk;
  }

  /** The chunk as bytes. Times are stored as differences, which compress to almost nothing. */
  public byte[] toBytes() {
    ByteBuffer buffer = ByteBuffer.allocate(2 + size * (Long.BYTES + Double.BYTES));
    buffer.put((byte) scale.ordinal()).put((byte) channel);
    for (int i = 0; i < size; i++) {
      buffer.putLong(times[i] - (i == 0 ? 0 : times[i - 1]));
    }
    buffer.asDoubleBuffer().put(values, 0, size);
    return buffer.array();
  }

  /** Adds one observation. */
  public void add(long time, double value) {
    if (size == times.length) {
      times = Arrays.copyOf(times, 2 * size + 1);
      values = Arrays.copyOf(values, 2 * size + 1);
    }
    times[size] = time;
    values[size++] = value;
  }

  /** 0 for the series itself, and from 1 on the number of a covariate. */
  public int channel() {
    return channel;
  }

  /** What the times mean. */
  public TimeScale scale() {
    return scale;
  }

  /** The number of observations. */
  public int size() {
    return size;
  }

  /** The time of an observation. */
  public long time(int index) {
    return times[index];
  }

  /** The value of an observation. */
  public double value(int index) {
    return values[index];
  }
}
