package mfx.io.time;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * A summary of how a column of numbers rises and falls, which tells times and counters from
 * measurements. Missing values are passed over.
 *
 * @param whole whether all its values are whole numbers
 * @param even whether all its steps are the same
 */
public record Course(
    int count, double min, double max, boolean whole, int rises, int falls, boolean even) {
  public static Course of(double[] values) {
    int count = 0;
    int rises = 0;
    int falls = 0;
    double min = Double.POSITIVE_INFINITY;
    double max = Double.NEGATIVE_INFINITY;
    double previous = Double.NaN;
    double step = values.length > 1 ? values[1] - values[0] : 0;
    boolean whole = true;
    boolean even = values.length > 2;
    for (double value : values) {
      if (!Double.isNaN(value)) {
        min = value < min ? value : min;
        max = value > max ? value : max;
        whole = whole && value == Math.rint(value);
        even = even && (count == 0 || Math.abs(value - previous - step) < 1e-6 * Math.abs(step));
        rises += value > previous ? 1 : 0;
        falls += value < previous ? 1 : 0;
        previous = value;
        count++;
      }
    }
    return new Course(count, min, max, whole, rises, falls, even && count == values.length);
  }

  /**
   * Returns whether a column's first values already rise and fall as no time, counter or label
   * would, which spares a pass over the rest.
   */
  public static boolean isMeasured(double[] values) {
    Course start = of(Arrays.copyOf(values, Math.min(values.length, 200)));
    return !start.whole
        && Math.min(start.rises, start.falls) > 40
        && Math.max(-start.min, start.max) < 1000;
  }

  /**
   * Returns whether most steps are within a twentieth of the median one, as those of working days
   * or of rounded places are.
   */
  public static boolean isMostlyEven(double[] values) {
    double[] steps =
        IntStream.range(1, values.length)
            .mapToDouble(i -> values[i] - values[i - 1])
            .sorted()
            .toArray();
    double usual = steps.length == 0 ? 0 : steps[steps.length / 2];
    return 5
            * Arrays.stream(steps)
                .filter(step -> Math.abs(step - usual) < 0.05 * Math.abs(usual))
                .count()
        > 3L * steps.length;
  }

  /**
   * Returns whether whole numbers count up by one and start again, as a sample counter of 8 bits
   * does after 255. A few counts may be skipped, where samples were lost.
   */
  public static boolean wrapsAround(double[] values) {
    Course course = of(values);
    double range = course.max - course.min;
    int counted = 0;
    for (int i = 1; i < values.length; i++) {
      double step = values[i] - values[i - 1];
      if (step < 0 && step > -range / 2) {
        return false;
      }
      counted += step == 1 || step == -range ? 1 : 0;
    }
    return course.falls > 0 && range >= 3 && counted >= 0.9 * (values.length - 1);
  }

  public boolean within(double low, double high) {
    return min >= low && max <= high;
  }

  /**
   * Returns whether the column runs in one direction, apart from the few restarts of a stacked
   * table.
   */
  public boolean ordered() {
    return rises + falls > 1 && 10L * Math.min(rises, falls) <= Math.max(rises, falls);
  }

  /**
   * Returns whether the column is long, changes at nearly every row, and never changes direction.
   */
  public boolean runsOneWay() {
    return count >= 100 && Math.min(rises, falls) == 0 && 10L * (rises + falls) >= 9L * count;
  }

  public boolean strictlyRising() {
    return count > 2 && rises == count - 1;
  }
}
