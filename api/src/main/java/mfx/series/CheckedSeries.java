package mfx.series;

import mfx.api.InvalidInputException;
import mfx.api.Mean;
import mfx.patterns.Clock;
import mfx.spi.Series;
import mfx.text.Numbers;

/**
 * A series or field whose values have passed the checks, with the summary figures that the warnings
 * need.
 */
public record CheckedSeries(
    Subject subject,
    Series series,
    double mean,
    double min,
    double max,
    int longestRun,
    int runStart,
    double[] blockSums,
    double lagOneCorrelation) {
  private static final double LARGEST = 1e280;

  /** The number of values in each of the block sums. */
  public static final int BLOCK = 256;

  /** Checks the values in one pass. */
  public static CheckedSeries of(Subject subject, double[] values, int[] shape, Mean treatment) {
    Scan scan = new Scan(values);
    for (int from = 0; from < values.length; from += BLOCK) {
      if (!scan.add(from, Math.min(values.length, from + BLOCK))) {
        throw badValue(subject.name().get(), values, shape, from);
      }
    }
    if (scan.min == scan.max) {
      throw constant(subject, values.length, scan.min);
    }
    double largest = Math.max(-scan.min, scan.max);
    if (largest <= roundingOfDifferences(subject)) {
      throw constant(subject, values.length, 0);
    }
    double unit = Math.scalb(1.0, -Math.max(Math.getExponent(largest), -1000) - 1);
    double mean = (scan.sum + scan.lost) / values.length;
    // A mean that is only rounding error is set to zero. Subtracting it would turn a run of zeros
    // into tiny boxes that do not count as flat.
    mean = Math.abs(mean) * values.length < 0x1p-50 * scan.magnitude ? 0 : mean;
    Series series = new Series(values, unit, treatment == Mean.REMOVE ? mean * unit : 0);
    int[] starts = subject.data().segments();
    double lagOne =
        starts.length == 1 || values.length != subject.data().length()
            ? lagOneCorrelation(series, mean)
            : lagOneCorrelation(
                new Series(Clock.of(values.length, i -> i, starts).centred(values), unit, 0), 0);
    return new CheckedSeries(
        subject,
        series,
        mean,
        scan.min,
        scan.max,
        scan.longestRun,
        scan.runStart,
        scan.blockSums,
        lagOne);
  }

  /** Returns the name by which messages call this series. */
  public String name() {
    return subject.name().get();
  }

  /**
   * Returns the correlation of neighbouring points, from about a thousand pairs spread over the
   * series.
   */
  private static double lagOneCorrelation(Series series, double mean) {
    double centre = mean * series.unit();
    double products = 0;
    double squares = 0;
    double[] values = series.values();
    double unit = series.unit();
    int step = values.length / 1024 | 1;
    for (int k = 0, pairs = (values.length + step - 2) / step; k < pairs; k++) {
      double before = values[k * step] * unit - centre;
      double now = values[k * step + 1] * unit - centre;
      products += 2 * before * now;
      squares += before * before + now * now;
    }
    return squares == 0 ? 0 : products / squares;
  }

  /** Returns the largest mixed difference that rounding alone can give, or zero for other data. */
  private static double roundingOfDifferences(Subject subject) {
    if (subject.data().givenFields().isEmpty()) {
      return 0;
    }
    double highest = 0;
    for (double height : subject.data().givenFields().get(subject.index()).cells()) {
      highest = Math.max(highest, Math.abs(height));
    }
    // A difference in a volume combines eight heights, and each may be off by a few last digits.
    return 32 * Math.ulp(highest);
  }

  private static InvalidInputException constant(Subject subject, int count, double value) {
    String pattern =
        !subject.isTransformed()
            ? "%s is constant: all %s values are %s. The analysis needs values that vary."
            : subject.data().isField()
                ? "The mixed differences of %s are constant: all %s are %s, up to rounding. A plane"
                    + " has such differences, and so have straight grooves along an axis. Analyse"
                    + " a line across the grooves as a series."
                : "%s is constant after its transform: all %s values are %s. The analysis needs"
                    + " values that vary.";
    return InvalidInputException.of(pattern, subject.name().get(), count, Numbers.exact(value));
  }

  private static InvalidInputException badValue(
      String name, double[] values, int[] shape, int from) {
    int index = from;
    while (Math.abs(values[index]) <= LARGEST) {
      index++;
    }
    String position = "";
    for (int axis = shape.length - 1, rest = index; axis >= 0; rest /= shape[axis--]) {
      position = "[" + rest % shape[axis] + "]" + position;
    }
    return new InvalidInputException(
        name
            + position
            + " is "
            + values[index]
            + " (counting from 0), but every value must be finite and at most 1e280 in size. Remove"
            + " or fill such values.");
  }

  private static final class Scan {
    final double[] values;
    final double[] blockSums;
    double sum;
    double lost;
    double magnitude;
    double min = Double.POSITIVE_INFINITY;
    double max = Double.NEGATIVE_INFINITY;
    int longestRun = 1;
    int runStart;
    int run;

    Scan(double[] values) {
      this.values = values;
      blockSums = new double[values.length / BLOCK];
    }

    /**
     * Adds a block of values to the sums, and returns false if one of them is not finite or is too
     * large.
     */
    boolean add(int from, int to) {
      double low = min;
      double high = max;
      double part = 0;
      double size = 0;
      double previous = from == 0 ? Double.NaN : values[from - 1];
      int length = run;
      for (int i = from; i < to; i++) {
        double value = values[i];
        part += value;
        size += Math.abs(value);
        if (value < low) {
          low = value;
        }
        if (value > high) {
          high = value;
        }
        if (value != previous) {
          length = 1;
        } else if (++length > longestRun) {
          longestRun = length;
          runStart = i - length + 1;
        }
        previous = value;
      }
      if (to - from == BLOCK) {
        blockSums[from / BLOCK] = part;
      }
      double total = sum + part;
      double carried = total - sum;
      lost += (sum - (total - carried)) + (part - carried);
      sum = total;
      magnitude += size;
      min = low;
      max = high;
      run = length;
      return !Double.isNaN(size) && low >= -LARGEST && high <= LARGEST;
    }
  }
}
