package mfx.report.study;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import mfx.api.Cross;
import mfx.api.Crossover;
import mfx.api.Fit;
import mfx.api.Fluctuations;
import mfx.api.Mean;
import mfx.api.MethodResult;
import mfx.api.Result;
import mfx.api.Scales;
import mfx.api.Scaling;
import mfx.api.Warning;
import mfx.report.document.Document;
import mfx.report.document.Landmarks;
import mfx.simulation.Band;
import mfx.simulation.Significance;
import mfx.simulation.SurrogateTest;
import mfx.text.Numbers;
import org.jspecify.annotations.Nullable;

/** The result of {@code analyze} or {@code field}, which is also its kind. */
public record Study(
    int schema,
    String kind,
    Invocation run,
    Input input,
    List<Warning> warnings,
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
      @Nullable List<NullTest> significance) {
    /** Returns xy, or xx for one series. */
    public Spectrum main() {
      return xy != null ? xy : xx;
    }

    public List<NullTest> tests() {
      return significance == null ? List.of() : significance;
    }

    public double meanRho() {
      return rho == null ? Double.NaN : Landmarks.meanRho(q, rho, scales, fit);
    }

    static Entry of(MethodResult method, List<Significance> tests) {
      Scales scales = method.scales();
      int[][] sides = new int[scales.count()][];
      boolean byAxis = false;
      for (int i = 0; i < sides.length; i++) {
        sides[i] = scales.sides(i);
        byAxis |= sides[i].length > 1;
      }
      List<NullTest> own = new ArrayList<>();
      for (Significance test : tests) {
        if (test.method().equals(method.method())) {
          own.add(NullTest.of(test));
        }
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
          own.isEmpty() ? null : own);
    }

    MethodResult restore(int[] shape, boolean field, Fit range) {
      Scales restored =
          sides != null
              ? Scales.ofSides(sides)
              : Scales.of(Arrays.stream(scales).mapToInt(scale -> (int) scale).toArray());
      MethodResult.Setup setup =
          MethodResult.Setup.of(method, backend, device, q, restored, shape, field);
      return xy == null || yy == null || rho == null
          ? MethodResult.of(setup, range, xx.restore())
          : MethodResult.of(setup, range, xx.restore(), xy.restore(), yy.restore(), rho);
    }
  }

  /** One of xx, xy and yy. */
  @SuppressWarnings("InconsistentCapitalization") // F(q,s) and f(α) are different things.
  public record Spectrum(
      double[][] F,
      double[] h,
      double[] tau,
      double[] alpha,
      double[] f,
      double width,
      double[] r2,
      double[] fitError,
      double[] intercept,
      double[][] weightedLogs,
      List<Fluctuations.Summary> boxes) {
    static Spectrum of(Scaling scaling) {
      Fluctuations table = scaling.fluctuations();
      return new Spectrum(
          table.values(),
          scaling.h(),
          scaling.tau(),
          scaling.alpha(),
          scaling.f(),
          scaling.width(),
          scaling.rSquared(),
          scaling.fitError(),
          scaling.intercept(),
          table.weightedLogs(),
          table.summaries());
    }

    Fluctuations restore() {
      return Fluctuations.of(F, weightedLogs, boxes);
    }
  }

  /** A test against one kind of surrogate. */
  public record NullTest(
      String surrogate,
      String hypothesis,
      int count,
      List<Band> h,
      Band width,
      List<Band> rho,
      Band meanRho) {
    static NullTest of(Significance test) {
      return new NullTest(
          test.surrogate().name().toLowerCase(Locale.ROOT),
          test.surrogate().hypothesis(),
          test.count(),
          test.h(),
          test.width(),
          test.rho(),
          test.meanRho());
    }

    /** Returns the name of the statistic that this kind of surrogate is there to test. */
    public String statistic(double[] q) {
      return surrogate.equals("shuffled")
          ? "h(" + Numbers.exact(q[Landmarks.nearest(q, 2)]) + ")"
          : surrogate.equals("iaaft") ? "width" : "mean rho";
    }

    /** Returns that statistic's band. */
    public Band band(double[] q) {
      return surrogate.equals("shuffled")
          ? h.get(Landmarks.nearest(q, 2))
          : surrogate.equals("iaaft") ? width : meanRho;
    }
  }

  public static Study of(
      Invocation run,
      Input input,
      Result result,
      List<Significance> tests,
      List<Preview> previews) {
    Set<Warning> aboutData = new LinkedHashSet<>(input.warnings());
    aboutData.addAll(result.dataWarnings());
    if (!tests.isEmpty() && tests.get(0).count() < SurrogateTest.ENOUGH) {
      aboutData.add(
          new Warning(
              "few-surrogates",
              "With "
                  + tests.get(0).count()
                  + " surrogates no two-sided p can reach 0.05, and a band is just their range. Use"
                  + " at least "
                  + SurrogateTest.ENOUGH
                  + "."));
    }
    Set<Warning> all = new LinkedHashSet<>(aboutData);
    all.addAll(result.warnings());
    List<Entry> entries = new ArrayList<>();
    for (MethodResult method : result.methods()) {
      entries.add(Entry.of(method, tests));
    }

    return new Study(
        SCHEMA,
        result.isField() ? "field" : "analyze",
        run,
        input.with(List.copyOf(aboutData)),
        List.copyOf(all),
        entries,
        previews);
  }

  /**
   * Returns this study fitted over another range. Surrogate tests belong to the old range, and are
   * left out.
   */
  Study refit(Fit fit) {
    Study refitted = of(run.refitted(fit), input, restore(fit), List.of(), previews);
    if (!results.get(0).tests().isEmpty()) {
      List<Warning> all = new ArrayList<>(refitted.warnings);
      all.add(
          new Warning(
              "tests-dropped",
              "The surrogate tests belong to the old fit range, and are left out. Run the analysis"
                  + " again to repeat them."));
      return new Study(schema, kind, refitted.run, refitted.input, all, refitted.results, previews);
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
        input.warnings());
  }

  public boolean isPair() {
    return results.get(0).xy() != null;
  }
}
