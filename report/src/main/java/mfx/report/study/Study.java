package mfx.report.study;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import mfx.api.BoxLayout;
import mfx.api.Cross;
import mfx.api.Crossover;
import mfx.api.Data;
import mfx.api.Fit;
import mfx.api.Fluctuations;
import mfx.api.Lags;
import mfx.api.Mean;
import mfx.api.MethodResult;
import mfx.api.Result;
import mfx.api.Scales;
import mfx.api.Scaling;
import mfx.api.Warning;
import mfx.report.document.Document;
import mfx.report.document.Landmarks;
import mfx.text.MethodNames;
import org.jspecify.annotations.Nullable;

/** The result of {@code analyze} or {@code field}, which is also its kind. */
public record Study(
    int schema,
    String kind,
    Invocation run,
    Input input,
    List<Warning> warnings,
    Evidence.@Nullable Answers verdict,
    List<Entry> results,
    List<Preview> previews)
    implements Document {
  /** One method. {@code sides} is there only if a scale was given axis by axis. */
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

    public String name() {
      return MethodNames.of(method);
    }

    Evidence.@Nullable NullTest test(String kind) {
      return tests().stream()
          .filter(test -> test.surrogate().equals(kind))
          .findFirst()
          .orElse(null);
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
          Spectrum.of(method.xx()),
          pair ? Spectrum.of(method.xy()) : null,
          pair ? Spectrum.of(method.yy()) : null,
          pair ? method.rho() : null,
          method.crossovers(),
          method.warnings(),
          evidence.tests(method.method()),
          evidence.intervals(method),
          Side.of(method.up().orElse(null)),
          Side.of(method.down().orElse(null)),
          evidence.asymmetry(method),
          method.lags().isEmpty()
              ? null
              : new LagTable(
                  method.lags().orElseThrow().lag(), method.lags().orElseThrow().rho2()));
    }

    @SuppressWarnings("deprecation")
    MethodResult restore(int[] shape, boolean field, Fit range) {
      Scales restored =
          sides != null
              ? Scales.ofSides(sides)
              : Scales.of(Arrays.stream(scales).mapToInt(scale -> (int) scale).toArray());
      MethodResult.Setup setup =
          MethodResult.Setup.of(method, backend, device, q, restored, shape, field);
      MethodResult whole = new Side(xx, xy, yy, rho).restore(setup, range);
      whole =
          up == null || down == null
              ? whole
              : whole.withSides(up.restore(setup, range), down.restore(setup, range));
      return lags == null ? whole : whole.withLags(Lags.of(lags.lag, lags.rho2));
    }
  }

  /** The rising boxes, or the falling ones. */
  public record Side(
      Spectrum xx, @Nullable Spectrum xy, @Nullable Spectrum yy, double @Nullable [][] rho) {
    static @Nullable Side of(@Nullable MethodResult side) {
      return side == null
          ? null
          : side.isPair()
              ? new Side(
                  Spectrum.of(side.xx()),
                  Spectrum.of(side.xy()),
                  Spectrum.of(side.yy()),
                  side.rho())
              : new Side(Spectrum.of(side.xx()), null, null, null);
    }

    public Spectrum main() {
      return xy != null ? xy : xx;
    }

    MethodResult restore(MethodResult.Setup setup, Fit range) {
      return xy == null || yy == null || rho == null
          ? MethodResult.of(setup, range, xx.restore())
          : MethodResult.of(setup, range, xx.restore(), xy.restore(), yy.restore(), rho);
    }
  }

  /** ρ at q = 2, a row for each lag. */
  public record LagTable(int[] lag, double[][] rho2) {}

  /** One of xx, xy and yy. */
  @SuppressWarnings("InconsistentCapitalization") // F(q,s) and f(α) are different things.
  public record Spectrum(
      double[][] F,
      double[] h,
      @Nullable Double hError,
      double[] tau,
      double[] alpha,
      double[] f,
      double width,
      double[] r2,
      double[] fitError,
      double[] intercept,
      double @Nullable [][] localH,
      double[][] weightedLogs,
      List<Fluctuations.Summary> boxes) {
    static Spectrum of(Scaling scaling) {
      Fluctuations table = scaling.fluctuations();
      return new Spectrum(
          table.values(),
          scaling.h(),
          scaling.hError(),
          scaling.tau(),
          scaling.alpha(),
          scaling.f(),
          scaling.width(),
          scaling.rSquared(),
          scaling.fitError(),
          scaling.intercept(),
          scaling.localH(),
          table.weightedLogs(),
          table.summaries());
    }

    Fluctuations restore() {
      return Fluctuations.of(F, weightedLogs, boxes);
    }
  }

  public static Study of(
      Invocation run, Input input, Result result, Evidence tests, List<Preview> previews) {
    Set<Warning> found = new LinkedHashSet<>(input.warnings());
    found.addAll(result.dataWarnings());
    List<Warning> aboutData = tests.amend(List.copyOf(found));
    List<Warning> all =
        Result.of(result.methods(), result.cross(), result.mean(), aboutData).warnings();
    List<Entry> entries = result.methods().stream().map(method -> Entry.of(method, tests)).toList();

    return new Study(
        SCHEMA,
        result.isField() ? "field" : "analyze",
        run,
        input.with(List.copyOf(aboutData)),
        all,
        tests.answers(),
        entries,
        previews);
  }

  /**
   * Returns this study fitted over another range. Surrogate tests belong to the old range, and are
   * left out.
   */
  Study refit(Fit fit) {
    // Format 1 could hold this warning with a method, and without the data it cannot be found
    // again.
    List<Warning> kept =
        Stream.concat(
                input.warnings().stream(),
                headline().warnings().stream()
                    .filter(warning -> warning.code().equals("looks-integrated")))
            .toList();
    Study refitted = of(run.refitted(fit), input.with(kept), restore(fit), Evidence.NONE, previews);
    if (verdict != null || !results.get(0).tests().isEmpty()) {
      List<Warning> all = new ArrayList<>(refitted.warnings);
      all.add(
          new Warning(
              "tests-dropped",
              "The surrogate tests belong to the old fit range, and are left out. Run the analysis"
                  + " again to repeat them."));
      return new Study(
          schema, kind, refitted.run, refitted.input, all, null, refitted.results, previews);
    }
    return refitted;
  }

  Result restore(Fit fit) {
    return Result.of(
            results.stream()
                .map(entry -> entry.restore(input.shape(), kind.equals("field"), fit))
                .toList(),
            Cross.valueOf(run.cross().toUpperCase(Locale.ROOT)),
            Mean.valueOf(run.mean().toUpperCase(Locale.ROOT)),
            input.warnings())
        .withBoxes(
            BoxLayout.valueOf(
                Objects.requireNonNullElse(run.boxes(), "both").toUpperCase(Locale.ROOT)));
  }

  public boolean isPair() {
    return results.get(0).xy() != null;
  }

  @Override
  public List<Data.Origin> origins() {
    return input.origins();
  }

  /** Returns the method to quote. */
  public Entry headline() {
    return results.get(MethodNames.headline(results.stream().map(Entry::method).toList()));
  }
}
