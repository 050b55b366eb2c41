package mfx.io.field;

import java.util.stream.IntStream;

/** Distinguishes the coordinates along the edge of a map from its cells. */
final class Coordinates {
  /** Fewer numbers than this can be evenly spaced by chance. */
  private static final int FEWEST = 8;

  private Coordinates() {}

  /** Returns whether values run one way in nearly even steps. */
  static boolean mayBe(double[] values) {
    if (values.length < FEWEST) {
      return false;
    }
    double mean = (values[values.length - 1] - values[0]) / (values.length - 1);
    return IntStream.range(1, values.length)
        .allMatch(i -> Math.abs(values[i] - values[i - 1] - mean) < 0.2 * Math.abs(mean));
  }
}
