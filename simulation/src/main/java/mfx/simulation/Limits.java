package mfx.simulation;

import mfx.api.InvalidInputException;

/** Checks of the generators' arguments. */
final class Limits {
  static final int MAX_LENGTH = 1 << 26;

  private Limits() {}

  static int length(int length) {
    if (length < 1 || length > MAX_LENGTH) {
      throw new InvalidInputException(
          "The length is " + length + ", but must be from 1 to " + MAX_LENGTH + ".");
    }
    return length;
  }

  static double between(String name, double value, double low, double high) {
    if (!(value > low && value < high)) {
      throw new InvalidInputException(
          name + " is " + value + ", but must be above " + low + " and below " + high + ".");
    }
    return value;
  }
}
