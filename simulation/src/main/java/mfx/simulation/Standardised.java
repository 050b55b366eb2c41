package mfx.simulation;

import java.util.Arrays;

/** Brings a series in any unit to a mean of zero and a variance of one. */
final class Standardised {
  private Standardised() {}

  static double[] of(double[] values) {
    double size = 0;
    for (double value : values) {
      size = Math.max(size, Math.abs(value));
    }
    double mean = 0;
    for (double value : values) {
      mean += value / size / values.length;
    }
    double[] rest = new double[values.length];
    double squares = 0;
    for (int i = 0; i < rest.length; i++) {
      rest[i] = values[i] / size - mean;
      squares += rest[i] * rest[i];
    }
    double deviation = Math.sqrt(squares / rest.length);
    Arrays.setAll(rest, i -> rest[i] / deviation);
    return rest;
  }
}
