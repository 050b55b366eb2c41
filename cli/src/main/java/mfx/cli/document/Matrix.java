package mfx.cli.document;

import java.util.List;
import mfx.api.Warning;
import org.jspecify.annotations.Nullable;

/** The result of {@code matrix}. */
public record Matrix(
    int schema,
    String kind,
    Invocation run,
    Input input,
    List<Warning> warnings,
    List<Entry> results)
    implements Document {
  /** One method. */
  public record Entry(
      String method, String backend, double[] scales, double[] q, List<Pair> pairs) {}

  /**
   * One pair of columns.
   *
   * @param h for each q; empty if only ρ was asked for
   * @param rho a row for each q
   * @param rho2 ρ at q = 2 for each scale
   * @param partial the partial coefficient for each scale, if asked for
   */
  public record Pair(
      String x,
      String y,
      double[] fit,
      double[] h,
      double[][] rho,
      double[] rho2,
      double @Nullable [] partial) {
    public double meanRho(double[] scales) {
      return Orders.meanOverFit(rho2, scales, fit);
    }

    public double meanPartial(double[] scales) {
      return partial == null ? Double.NaN : Orders.meanOverFit(partial, scales, fit);
    }

    /** Returns h at the order nearest 2. */
    public double mainH(double[] q) {
      return h.length == 0 ? Double.NaN : h[Orders.nearest(q, 2)];
    }
  }
}
