package mfx.report.single;

import java.util.List;
import mfx.api.BoxLayout;
import mfx.api.Crossover;
import mfx.api.Fluctuations;
import mfx.api.Scaling;
import org.jspecify.annotations.Nullable;

/** One of xx, xy and yy, as it is stored. */
@SuppressWarnings("InconsistentCapitalization") // F(q,s) and f(α) are different things.
public record Spectrum(
    double[][] F,
    double[] h,
    @Nullable Double hurst,
    @Nullable Double hError,
    @Nullable Double hNull,
    double[] tau,
    double[] alpha,
    double[] f,
    double width,
    double[] r2,
    double[] fitError,
    double[] intercept,
    double @Nullable [][] localH,
    double[][] weightedLogs,
    List<Fluctuations.Summary> boxes,
    @Nullable List<Crossover> crossovers,
    @Nullable Double lagOne,
    double @Nullable [] baseline) {
  /** Only one series' own boxes, all of them, have the baseline of independent points. */
  static Spectrum of(Scaling scaling, boolean withBaseline) {
    Fluctuations table = scaling.fluctuations();
    boolean known = withBaseline && !Double.isNaN(scaling.hNull());
    return new Spectrum(
        table.values(),
        scaling.h(),
        scaling.hurst(),
        scaling.hError(),
        known ? scaling.hNull() : null,
        scaling.tau(),
        scaling.alpha(),
        scaling.f(),
        scaling.width(),
        scaling.rSquared(),
        scaling.fitError(),
        scaling.intercept(),
        scaling.localH(),
        table.weightedLogs(),
        table.summaries(),
        scaling.crossovers(),
        table.lagOneCorrelation(),
        known ? table.baseline() : null);
  }

  /** Returns the half-width of the 95% interval of h(2) for Gaussian data. */
  public double margin() {
    return margin(hError);
  }

  public static double margin(@Nullable Double error) {
    return error == null ? Double.NaN : 1.96 * error;
  }

  /** Returns F(2,s). */
  public double[] rms() {
    return boxes.stream().mapToDouble(box -> Math.abs(box.rms())).toArray();
  }

  Fluctuations restore(BoxLayout layout, double[] independent) {
    return Fluctuations.of(F, weightedLogs, boxes)
        .withReference(layout, lagOne == null ? 0 : lagOne, () -> independent);
  }
}
