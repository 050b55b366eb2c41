package mfx.report.single;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import mfx.api.BoxLayout;
import mfx.api.Cross;
import mfx.api.Crossover;
import mfx.api.FieldWindow;
import mfx.api.Fit;
import mfx.api.Fluctuations;
import mfx.api.Lags;
import mfx.api.Mean;
import mfx.api.MethodResult;
import mfx.api.Result;
import mfx.api.Scales;
import mfx.api.Warning;
import mfx.api.WindowMap;
import mfx.report.document.Document;
import mfx.report.document.Landmarks;
import mfx.simulation.Inference;
import mfx.simulation.Verdict;
import mfx.study.Curves;
import mfx.study.Estimate;
import mfx.study.Figures;
import mfx.study.Quantity;
import mfx.text.MethodNames;
import org.jspecify.annotations.Nullable;

/**
 * What one method found over one fit range, as it is stored. {@code sides} is there only if a scale
 * was given axis by axis.
 */
public record Entry(
    String method,
    String backend,
    String device,
    double[] scales,
    int @Nullable [][] sides,
    double[] q,
    double[] fit,
    Spectrum xx,
    @Nullable Spectrum xy,
    @Nullable Spectrum yy,
    double @Nullable [][] rho,
    double @Nullable [] rhoSignChanges,
    List<Crossover> crossovers,
    List<Warning> warnings,
    @Nullable List<Evidence.NullTest> significance,
    Evidence.@Nullable Intervals intervals,
    @Nullable Side up,
    @Nullable Side down,
    Evidence.@Nullable Asymmetry asymmetry,
    @Nullable LagTable lags,
    @Nullable List<Patch> windows) {
  /** Returns xy, or xx for one series. */
  public Spectrum main() {
    return xy != null ? xy : xx;
  }

  /** Returns the index of the order nearest 2. */
  public int two() {
    return Landmarks.nearest(q, 2);
  }

  /** Returns xx and, for a pair, yy. */
  public List<Spectrum> own() {
    return yy == null ? List.of(xx) : List.of(xx, yy);
  }

  public String name() {
    return MethodNames.of(method);
  }

  Evidence.@Nullable NullTest test(String kind) {
    return tests().stream().filter(test -> test.surrogate().equals(kind)).findFirst().orElse(null);
  }

  public List<Evidence.NullTest> tests() {
    return significance == null ? List.of() : significance;
  }

  List<Patch> patches() {
    return windows == null ? List.of() : windows;
  }

  /**
   * Returns the figures and curves of this entry. A saved file may lack the key of a figure, which
   * is then read from its arrays at q = 2.
   */
  Estimate estimate(String asked, Verdict verdict) {
    int two = q[two()] == 2 ? two() : -1;
    Figures x = xx.completed(two, intervals == null ? null : intervals.xx());
    Figures y =
        yy == null ? Figures.NONE : yy.completed(two, intervals == null ? null : intervals.yy());
    Figures main = xy == null ? x : xy.completed(two, intervals == null ? null : intervals.xy());
    if (rho != null && !main.has(Quantity.RHO)) {
      main = main.with(Quantity.RHO, Landmarks.meanRho(q, rho, scales, fit));
    }
    if (asymmetry != null && two >= 0 && !main.has(Quantity.ASYMMETRY)) {
      main = main.with(Quantity.ASYMMETRY, asymmetry.h()[two]);
    }
    return new Estimate(
        method,
        asked,
        fit[0],
        fit[1],
        xy == null ? main : x,
        y,
        xy == null ? Figures.NONE : main,
        backend,
        device,
        new Curves(q, main().h(), main().tau(), main().alpha(), main().f(), scales, xx.rms()),
        verdict);
  }

  static Entry of(
      MethodResult method, Estimate estimate, Evidence evidence, @Nullable WindowMap map) {
    Scales scales = method.scales();
    int[][] sides = new int[scales.count()][];
    boolean byAxis = false;
    for (int i = 0; i < sides.length; i++) {
      sides[i] = scales.sides(i);
      byAxis |= sides[i].length > 1;
    }
    boolean pair = method.isPair();
    return new Entry(
        method.method(),
        method.backend(),
        method.device(),
        scales.values(),
        byAxis ? sides : null,
        method.q(),
        new double[] {method.fitMin(), method.fitMax()},
        Spectrum.of(method.xx(), estimate.x()),
        pair ? Spectrum.of(method.xy(), estimate.cross()) : null,
        pair ? Spectrum.of(method.yy(), estimate.y()) : null,
        pair ? method.rho() : null,
        pair ? method.rhoSignChanges() : null,
        method.crossovers(),
        method.warnings(),
        evidence.tests(method.method()),
        evidence.intervals(method),
        Side.of(method.up().orElse(null)),
        Side.of(method.down().orElse(null)),
        evidence.asymmetry(method),
        method.lags().isEmpty()
            ? null
            : new LagTable(method.lags().orElseThrow().lag(), method.lags().orElseThrow().rho2()),
        map == null ? null : map.windows().stream().map(window -> Patch.of(window, pair)).toList());
  }

  @SuppressWarnings("deprecation")
  MethodResult restore(Document.Input input, boolean field, BoxLayout layout, Fit range) {
    double[] baseline = Objects.requireNonNullElse(xx.baseline(), new double[0]);
    Function<Spectrum, Fluctuations> table = spectrum -> spectrum.restore(layout, baseline);
    Scales restored =
        sides != null
            ? Scales.ofSides(sides)
            : Scales.of(Arrays.stream(scales).mapToInt(scale -> (int) scale).toArray());
    MethodResult.Setup setup =
        MethodResult.Setup.of(method, backend, device, q, restored, input.shape(), field)
            .withOrigins(input.series());
    MethodResult whole = new Side(xx, xy, yy, rho).restore(setup, range, table);
    whole =
        up == null || down == null
            ? whole
            : whole.withSides(up.restore(setup, range, table), down.restore(setup, range, table));
    return lags == null ? whole : whole.withLags(Lags.of(lags.lag, lags.rho2));
  }

  /** The result of only the boxes in which x rises, or of only those in which it falls. */
  public record Side(
      Spectrum xx, @Nullable Spectrum xy, @Nullable Spectrum yy, double @Nullable [][] rho) {
    static @Nullable Side of(@Nullable MethodResult side) {
      if (side == null) {
        return null;
      }
      Estimate own =
          Estimate.of(
              side,
              "",
              Inference.untested(Result.of(List.of(side), Cross.ABS, Mean.REMOVE, List.of())));
      // The h of independent points is known only for all the boxes together, so the rising or the
      // falling ones have none.
      Spectrum xx = Spectrum.of(side.xx(), own.x().without(Quantity.H_NULL));
      return side.isPair()
          ? new Side(
              xx,
              Spectrum.of(side.xy(), own.cross()),
              Spectrum.of(side.yy(), own.y().without(Quantity.H_NULL)),
              side.rho())
          : new Side(xx, null, null, null);
    }

    public Spectrum main() {
      return xy != null ? xy : xx;
    }

    MethodResult restore(
        MethodResult.Setup setup, Fit range, Function<Spectrum, Fluctuations> table) {
      return xy == null || yy == null || rho == null
          ? MethodResult.of(setup, range, table.apply(xx))
          : MethodResult.of(setup, range, table.apply(xx), table.apply(xy), table.apply(yy), rho);
    }
  }

  /** ρ at q = 2, a row for each lag. */
  public record LagTable(int[] lag, double[][] rho2) {}

  /**
   * One position of a window that moved over a field.
   *
   * @param start the index of its first cell on each axis, counted from one
   * @param h h(q) for each order
   * @param rho the mean ρ of a pair
   */
  public record Patch(int[] start, double[] h, double hurst, double width, @Nullable Double rho) {
    static Patch of(FieldWindow window, boolean pair) {
      return new Patch(
          window.start().stream().mapToInt(cell -> cell + 1).toArray(),
          window.h(),
          window.hurst(),
          window.width(),
          pair ? window.rho() : null);
    }

    Figures figures() {
      Figures own = Figures.NONE.with(Quantity.H, hurst).with(Quantity.WIDTH, width);
      return rho == null ? own : own.with(Quantity.RHO, rho);
    }
  }
}
