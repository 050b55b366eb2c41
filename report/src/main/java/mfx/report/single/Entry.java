package mfx.report.single;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import mfx.api.BoxLayout;
import mfx.api.Crossover;
import mfx.api.Fit;
import mfx.api.Fluctuations;
import mfx.api.Lags;
import mfx.api.MethodResult;
import mfx.api.Scales;
import mfx.api.Warning;
import mfx.report.document.Landmarks;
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
    @Nullable LagTable lags) {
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

  public double meanRho() {
    return rho == null ? Double.NaN : Landmarks.meanRho(q, rho, scales, fit);
  }

  public static Entry of(MethodResult method, Evidence evidence) {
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
        Spectrum.of(method.xx(), true),
        pair ? Spectrum.of(method.xy(), false) : null,
        pair ? Spectrum.of(method.yy(), true) : null,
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
            : new LagTable(method.lags().orElseThrow().lag(), method.lags().orElseThrow().rho2()));
  }

  @SuppressWarnings("deprecation")
  MethodResult restore(int[] shape, boolean field, BoxLayout layout, Fit range) {
    double[] baseline = Objects.requireNonNullElse(xx.baseline(), new double[0]);
    Function<Spectrum, Fluctuations> table = spectrum -> spectrum.restore(layout, baseline);
    Scales restored =
        sides != null
            ? Scales.ofSides(sides)
            : Scales.of(Arrays.stream(scales).mapToInt(scale -> (int) scale).toArray());
    MethodResult.Setup setup =
        MethodResult.Setup.of(method, backend, device, q, restored, shape, field);
    MethodResult whole = new Side(xx, xy, yy, rho).restore(setup, range, table);
    whole =
        up == null || down == null
            ? whole
            : whole.withSides(up.restore(setup, range, table), down.restore(setup, range, table));
    return lags == null ? whole : whole.withLags(Lags.of(lags.lag, lags.rho2));
  }

  /** The rising boxes, or the falling ones. */
  public record Side(
      Spectrum xx, @Nullable Spectrum xy, @Nullable Spectrum yy, double @Nullable [][] rho) {
    static @Nullable Side of(@Nullable MethodResult side) {
      return side == null
          ? null
          : side.isPair()
              ? new Side(
                  Spectrum.of(side.xx(), false),
                  Spectrum.of(side.xy(), false),
                  Spectrum.of(side.yy(), false),
                  side.rho())
              : new Side(Spectrum.of(side.xx(), false), null, null, null);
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
}
