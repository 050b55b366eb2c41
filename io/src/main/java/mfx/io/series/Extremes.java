package mfx.io.series;

/** The two smallest and the two largest values of a column, and how often the outer ones occur. */
final class Extremes {
  private static final int FEWEST_REPEATS = 3;

  private double min = Double.POSITIVE_INFINITY;
  private double aboveMin = Double.POSITIVE_INFINITY;
  private double max = Double.NEGATIVE_INFINITY;
  private double belowMax = Double.NEGATIVE_INFINITY;
  private int mins;
  private int maxes;

  private Extremes() {}

  static Extremes of(double[] values) {
    Extremes ends = new Extremes();
    for (double value : values) {
      if (value < ends.aboveMin || value > ends.belowMax) {
        ends.add(value);
      }
    }
    return ends;
  }

  private void add(double value) {
    if (value < min) {
      aboveMin = min;
      min = value;
      mins = 1;
    } else if (value == min) {
      mins++;
    } else if (value < aboveMin) {
      aboveMin = value;
    }
    if (value > max) {
      belowMax = max;
      max = value;
      maxes = 1;
    } else if (value == max) {
      maxes++;
    } else if (value > belowMax) {
      belowMax = value;
    }
  }

  double min() {
    return min;
  }

  double max() {
    return max;
  }

  /**
   * Returns an extreme value that may be a code for "missing", or NaN if there is none. Such a
   * value recurs, and either lies further from the other values than their range, or is the only
   * one well below zero. It must be a round number, because the largest values of a cascade also
   * recur and stand apart.
   */
  double stray() {
    if (!(aboveMin < belowMax)) {
      return Double.NaN;
    }
    if (mins >= FEWEST_REPEATS
        && isRound(min)
        && (aboveMin - min > max - aboveMin || (min <= -9 && aboveMin >= 0))) {
      return min;
    }
    return maxes >= FEWEST_REPEATS && isRound(max) && max - belowMax > belowMax - min
        ? max
        : Double.NaN;
  }

  private static boolean isRound(double value) {
    return value % 1 == 0 || (Math.abs(value) > 5 && Math.rint(100 * value) / 100 == value);
  }
}
