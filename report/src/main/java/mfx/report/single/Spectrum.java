package mfx.report.single;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import mfx.api.BoxLayout;
import mfx.api.Crossover;
import mfx.api.Fluctuations;
import mfx.api.Scaling;
import mfx.report.document.Inline;
import mfx.study.Figures;
import mfx.study.Quantity;
import org.jspecify.annotations.Nullable;

/**
 * One of xx, xy and yy, as JSON stores it.
 *
 * @param figures the value of each {@link Quantity}, under its own key
 */
@SuppressWarnings("InconsistentCapitalization") // F(q,s) and f(α) are different things.
public record Spectrum(
    double[][] F,
    double[] h,
    @Inline Figures figures,
    double[] tau,
    double[] alpha,
    double[] f,
    double[] r2,
    double[] fitError,
    double[] intercept,
    double @Nullable [][] localH,
    double[][] weightedLogs,
    List<Fluctuations.Summary> boxes,
    @Nullable List<Crossover> crossovers,
    @Nullable Double lagOne,
    double @Nullable [] baseline) {
  static Spectrum of(Scaling scaling, Figures figures) {
    Fluctuations table = scaling.fluctuations();
    return new Spectrum(
        table.values(),
        scaling.h(),
        figures,
        scaling.tau(),
        scaling.alpha(),
        scaling.f(),
        scaling.rSquared(),
        scaling.fitError(),
        scaling.intercept(),
        scaling.localH(),
        table.weightedLogs(),
        table.summaries(),
        scaling.crossovers(),
        table.lagOneCorrelation(),
        figures.has(Quantity.H_NULL) ? table.baseline() : null);
  }

  /** Returns half the length of the 95% interval of h(2) for Gaussian data. */
  public static double margin(Figures figures) {
    return 1.96 * figures.get(Quantity.H_ERROR);
  }

  /** Returns F(2,s). */
  public double[] rms() {
    return boxes.stream().mapToDouble(box -> Math.abs(box.rms())).toArray();
  }

  /**
   * Returns the figures, with those that a file may hold only in its arrays by order.
   *
   * @param two the index of the order 2, or -1 if it is not among the orders
   */
  Figures completed(int two, Evidence.@Nullable Spread spread) {
    Map<Quantity, Double> found = new EnumMap<>(Quantity.class);
    if (two >= 0) {
      found.putAll(Map.of(Quantity.H, h[two], Quantity.R_SQUARED, r2[two]));
    }
    if (two >= 0 && spread != null && !figures.has(Quantity.H_LOW)) {
      found.putAll(
          Map.of(
              Quantity.H_LOW,
              spread.h().get(two).low(),
              Quantity.H_HIGH,
              spread.h().get(two).high(),
              Quantity.WIDTH_LOW,
              spread.width().low(),
              Quantity.WIDTH_HIGH,
              spread.width().high()));
    }
    Figures all = figures;
    for (Map.Entry<Quantity, Double> one : found.entrySet()) {
      all = all.has(one.getKey()) ? all : all.with(one.getKey(), one.getValue());
    }
    return all;
  }

  Fluctuations restore(BoxLayout layout, double[] independent) {
    return Fluctuations.of(F, weightedLogs, boxes)
        .withReference(layout, lagOne == null ? 0 : lagOne, () -> independent);
  }
}
