package mfx.cli.document;

import java.util.List;
import mfx.api.Warning;
import org.jspecify.annotations.Nullable;

/** The result of {@code rolling}. */
public record Rolling(
    int schema,
    String kind,
    Invocation run,
    Input input,
    int window,
    int step,
    List<Warning> warnings,
    List<Entry> results)
    implements Document {
  /** One method. Windows in which a series is constant are left out. */
  public record Entry(
      String method, String backend, double[] scales, double[] q, List<Position> windows) {}

  /**
   * One window.
   *
   * @param start its first point, counted from one
   * @param end its last point
   * @param h of xy, or of xx for one series
   * @param warnings codes
   */
  public record Position(
      int start,
      int end,
      @Nullable String from,
      @Nullable String to,
      double[] fit,
      double[] h,
      double width,
      double @Nullable [][] rho,
      List<String> warnings) {
    public double meanRho(Entry entry) {
      return rho == null ? Double.NaN : Orders.meanRho(entry.q, rho, entry.scales, fit);
    }
  }
}
