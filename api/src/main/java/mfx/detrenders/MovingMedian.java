package mfx.detrenders;

import java.util.Arrays;
import mfx.spi.Arguments;
import mfx.spi.Detrender;
import mfx.spi.PlainTrend;
import mfx.spi.Trend;

/**
 * The trend is the median of the profile over a moving window, so it follows a jump without
 * smearing it. O(log s) a point.
 */
public final class MovingMedian implements Detrender {
  @Override
  public String name() {
    return "median";
  }

  @Override
  public String description() {
    return "centred moving median, which follows jumps in the profile";
  }

  @Override
  public int smallestScale(Arguments arguments) {
    return 3;
  }

  @Override
  public Trend trend(int scale, Arguments arguments) {
    return PlainTrend.windowed(scale, profile -> residuals(profile, scale));
  }

  private static double[] residuals(double[] profile, int scale) {
    double[] sorted = profile.clone();
    Arrays.sort(sorted);
    // A Fenwick tree counts the window's points by rank; equal values share a rank.
    int[] ranks = new int[profile.length];
    int[] counts = new int[profile.length + 1];
    double[] residuals = new double[profile.length - scale + 1];
    for (int i = 0; i < profile.length; i++) {
      ranks[i] = Arrays.binarySearch(sorted, profile[i]);
      add(counts, ranks[i], 1);
      int first = i - scale + 1;
      if (first >= 0) {
        double median =
            (sorted[select(counts, (scale - 1) / 2)] + sorted[select(counts, scale / 2)]) / 2;
        residuals[first] = profile[first + scale / 2] - median;
        add(counts, ranks[first], -1);
      }
    }
    return residuals;
  }

  private static void add(int[] counts, int rank, int change) {
    for (int i = rank + 1; i < counts.length; i += i & -i) {
      counts[i] += change;
    }
  }

  /** Returns the rank of the point that has {@code below} points under it. */
  private static int select(int[] counts, int below) {
    int rank = 0;
    int left = below;
    for (int step = Integer.highestOneBit(counts.length); step > 0; step >>= 1) {
      if (rank + step < counts.length && counts[rank + step] <= left) {
        rank += step;
        left -= counts[rank];
      }
    }
    return rank;
  }
}
