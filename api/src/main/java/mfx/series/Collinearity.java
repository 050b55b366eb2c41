package mfx.series;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import mfx.api.InvalidInputException;
import mfx.spi.Controls;

/** Checks that the controls are linearly independent of each other and of the series. */
public final class Collinearity {
  private static final double SINGULAR = 1e-12;

  /**
   * The number of leading points that are checked first. If the controls are linearly independent
   * there, the rest is not read.
   */
  private static final int ENOUGH = 1 << 12;

  private Collinearity() {}

  /** Refuses a control that the earlier ones explain, and a series that the controls do. */
  public static void check(List<CheckedSeries> controls, List<CheckedSeries> series) {
    int length = series.get(0).series().length();
    String fault = fault(controls, series, Math.min(length, ENOUGH));
    fault = fault.isEmpty() ? fault : fault(controls, series, length);
    if (!fault.isEmpty()) {
      throw new InvalidInputException(fault);
    }
  }

  private static String fault(
      List<CheckedSeries> controls, List<CheckedSeries> series, int length) {
    List<double[]> basis = new ArrayList<>();
    for (CheckedSeries sample : Stream.concat(controls.stream(), series.stream()).toList()) {
      double[] rest = IntStream.range(0, length).mapToDouble(sample.series()::at).toArray();
      double mean = Arrays.stream(rest).sum() / length;
      Arrays.setAll(rest, t -> rest[t] - mean);
      double before = dot(rest, rest);
      for (double[] other : basis) {
        Controls.subtract(rest, dot(rest, other) / dot(other, other), other, length);
      }
      boolean control = basis.size() < controls.size();
      if (dot(rest, rest) <= SINGULAR * before) {
        return control
            ? "The controls are collinear: "
                + sample.name()
                + " is a combination of the ones before it. Leave it out."
            : sample.name()
                + " equals a control, or a combination of them, so nothing of it is left. Choose"
                + " other controls.";
      }
      if (control) {
        basis.add(rest);
      }
    }
    return "";
  }

  private static double dot(double[] a, double[] b) {
    return IntStream.range(0, a.length).mapToDouble(t -> a[t] * b[t]).sum();
  }
}
