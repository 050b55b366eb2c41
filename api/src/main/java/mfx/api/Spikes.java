package mfx.api;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/**
 * The isolated spikes of a series, such as ectopic or missed heartbeats. A point is a spike if its
 * distance from the median of the 5 points around it is over five times the median absolute step of
 * the 91 points around it. The series is mirrored at its ends.
 */
public final class Spikes {
  /** The number of steps on each side of a point that set its usual step. */
  private static final int REACH = 45;

  /** The number of usual steps by which a spike stands out. */
  private static final double FACTOR = 5;

  private final double[] values;
  private final double[] repaired;
  private final BitSet points = new BitSet();

  private Spikes(double[] values, int[] starts) {
    this.values = values;
    for (int k = 0; k < starts.length; k++) {
      mark(starts[k], k + 1 < starts.length ? starts[k + 1] : values.length);
    }
    repaired = points.isEmpty() ? values : values.clone();
    for (int k = 0; k < starts.length; k++) {
      interpolate(starts[k], k + 1 < starts.length ? starts[k + 1] : values.length);
    }
  }

  /**
   * Finds the spikes of a series.
   *
   * @param values finite values, before any transform; they are not changed
   * @param segments the first point of each segment, each of which is searched by itself; none for
   *     an unbroken series
   * @return the spikes
   */
  public static Spikes find(double[] values, int... segments) {
    return new Spikes(values, segments.length == 0 ? new int[] {0} : segments);
  }

  /** {@return the number of spikes} */
  public int count() {
    return points.cardinality();
  }

  /** {@return the index of each spike, in rising order} */
  public int[] points() {
    return points.stream().toArray();
  }

  /**
   * {@return the series with each spike replaced by linear interpolation} Without spikes, this is
   * the array that was given.
   */
  public double[] repaired() {
    return repaired;
  }

  /**
   * Says how many points were replaced, for {@link Data#withPreparation}.
   *
   * @param names the name of each series
   * @param spikes the spikes of each series
   * @return a sentence for a methods paragraph
   */
  public static String sentence(List<String> names, List<Spikes> spikes) {
    List<String> counts = new ArrayList<>();
    long replaced = 0;
    long all = 0;
    for (int i = 0; i < spikes.size(); i++) {
      replaced += spikes.get(i).count();
      all += spikes.get(i).values.length;
      counts.add(spikes.get(i).count() + " in " + names.get(i));
    }
    return "Despiking replaced "
        + replaced
        + " of "
        + all
        + " points by linear interpolation"
        + (spikes.size() == 2 ? " (" + String.join(" and ", counts) + ")." : ".");
  }

  private void mark(int from, int to) {
    int n = to - from;
    if (n < 5) {
      return;
    }
    double[] steps = new double[n + 2 * REACH];
    double least = Double.POSITIVE_INFINITY;
    double sum = 0;
    for (int i = 0; i < steps.length; i++) {
      int at = from + Math.max(1, mirror(i - REACH, n));
      steps[i] = Math.abs(values[at] - values[at - 1]);
      least = steps[i] > 0 && steps[i] < least ? steps[i] : least;
      sum += steps[i];
    }
    // While at most half of a window's steps are below this pivot, its median is at least the
    // pivot. A running count therefore clears most points without a pass over their windows.
    double pivot = sum / steps.length / 2;
    int small = 0;
    for (int i = 0; i < 2 * REACH; i++) {
      small += steps[i] < pivot ? 1 : 0;
    }
    for (int i = 0; i < n; i++) {
      small += steps[i + 2 * REACH] < pivot ? 1 : 0;
      double distance = Math.abs(values[from + i] - medianOfFive(from, n, i));
      if (distance > FACTOR * least && (small > REACH || distance > FACTOR * pivot)) {
        int below = 0;
        for (int k = i; k <= i + 2 * REACH; k++) {
          below += distance > FACTOR * steps[k] ? 1 : 0;
        }
        points.set(from + i, below > REACH);
      }
      small -= steps[i] < pivot ? 1 : 0;
    }
  }

  private double medianOfFive(int from, int n, int i) {
    double a = values[from + mirror(i - 2, n)];
    double b = values[from + mirror(i - 1, n)];
    double c = values[from + mirror(i + 1, n)];
    double d = values[from + mirror(i + 2, n)];
    // These are the two middle values among the four neighbours.
    double one = Math.max(Math.min(a, b), Math.min(c, d));
    double other = Math.min(Math.max(a, b), Math.max(c, d));
    return Math.max(Math.min(one, other), Math.min(Math.max(one, other), values[from + i]));
  }

  private static int mirror(int index, int n) {
    if (index >= 0 && index < n) {
      return index;
    }
    int folded = Math.floorMod(index, 2 * n - 2);
    return folded < n ? folded : 2 * n - 2 - folded;
  }

  private void interpolate(int from, int to) {
    for (int first = points.nextSetBit(from); first >= 0 && first < to; ) {
      int end = Math.min(to, points.nextClearBit(first));
      if (first == from && end < to) {
        Arrays.fill(repaired, first, end, values[end]);
      } else if (first > from) {
        double before = values[first - 1];
        double slope = end == to ? 0 : (values[end] - before) / (end - first + 1);
        for (int i = first; i < end; i++) {
          repaired[i] = before + slope * (i - first + 1);
        }
      }
      first = points.nextSetBit(end);
    }
  }
}
