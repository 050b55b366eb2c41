package mfx.report.single;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.function.Function;
import mfx.api.MethodResult;
import mfx.report.document.Landmarks;
import mfx.simulation.Band;
import mfx.simulation.Inference;
import mfx.simulation.Interval;
import mfx.simulation.MeanSpectrum;
import mfx.simulation.Statistic;
import mfx.simulation.Surrogate;
import mfx.text.Numbers;
import mfx.text.Words;
import org.jspecify.annotations.Nullable;

/** Converts the bands and intervals from surrogates to the form in which JSON stores them. */
public record Evidence(@Nullable Inference inference) {

  /**
   * A test against one kind of surrogate.
   *
   * @param mean the mean spectrum, for the kinds that show the sources of multifractality
   * @param hurst h(2) of x and, for a pair, of y
   */
  public record NullTest(
      String surrogate,
      String hypothesis,
      int count,
      List<Band> h,
      Band width,
      List<Band> rho,
      Band meanRho,
      @Nullable List<Band> hurst,
      @Nullable MeanSpectrum mean) {
    /** Returns the statistics that this kind of surrogate is there to test, by name. */
    Map<String, Band> statistics(double[] q) {
      if (surrogate.equals("iaaft") || surrogate.equals("unlinked")) {
        return surrogate.equals("iaaft") ? Map.of("width", width) : Map.of("mean rho", meanRho);
      }
      if (hurst == null) {
        return Map.of(
            "h(" + Numbers.exact(q[Landmarks.nearest(q, 2)]) + ")", h.get(Landmarks.nearest(q, 2)));
      }
      return hurst.size() == 1
          ? Map.of("h(2)", hurst.get(0))
          : new TreeMap<>(Map.of("h_xx(2)", hurst.get(0), "h_yy(2)", hurst.get(1)));
    }
  }

  /** The intervals of one of xx, xy and yy. */
  public record Spread(List<Interval> h, Interval width) {}

  /** One method's intervals. */
  public record Intervals(
      Spread xx,
      @Nullable Spread xy,
      @Nullable Spread yy,
      @Nullable List<Interval> rho,
      @Nullable Interval meanRho) {
    public Spread main() {
      return xy != null ? xy : xx;
    }
  }

  /**
   * h_xy of the rising boxes less that of the falling ones, for each q.
   *
   * @param test among replicates that have the data's memory and volatility, and no asymmetry
   */
  public record Asymmetry(
      double[] h, @Nullable List<Interval> intervals, @Nullable List<Band> test) {}

  /** Returns the evidence on one method, which is none if no surrogates were drawn for it. */
  static Evidence of(Inference inference, MethodResult method) {
    return new Evidence(
        !inference.kinds().isEmpty() && inference.covers(method.method()) ? inference : null);
  }

  @Nullable List<NullTest> tests(String method) {
    if (inference == null) {
      return null;
    }
    List<NullTest> tests = new ArrayList<>();
    for (Surrogate kind : inference.kinds()) {
      if (kind != Surrogate.INTERVAL) {
        Function<Statistic, List<Band>> bands =
            statistic -> inference.bands(kind, method, statistic);
        tests.add(
            new NullTest(
                Words.of(kind),
                kind.hypothesis(),
                inference.count(),
                bands.apply(Statistic.H),
                bands.apply(Statistic.WIDTH).get(0),
                bands.apply(Statistic.RHO),
                bands.apply(Statistic.MEAN_RHO).get(0),
                bands.apply(Statistic.HURST),
                kind == Surrogate.SHUFFLED || kind == Surrogate.IAAFT
                    ? inference.meanSpectrum(kind, method).orElse(null)
                    : null));
      }
    }
    return tests.isEmpty() ? null : tests;
  }

  @Nullable Intervals intervals(MethodResult method) {
    if (inference == null || !inference.kinds().contains(Surrogate.INTERVAL)) {
      return null;
    }
    Function<Statistic, List<Interval>> of =
        statistic -> inference.intervals(method.method(), statistic);
    BiFunction<Statistic, Statistic, Spread> spread =
        (h, width) -> new Spread(of.apply(h), of.apply(width).get(0));
    Spread xx = spread.apply(Statistic.H_XX, Statistic.WIDTH_XX);
    return !method.isPair()
        ? new Intervals(xx, null, null, null, null)
        : new Intervals(
            xx,
            spread.apply(Statistic.H, Statistic.WIDTH),
            spread.apply(Statistic.H_YY, Statistic.WIDTH_YY),
            of.apply(Statistic.RHO),
            of.apply(Statistic.MEAN_RHO).get(0));
  }

  @Nullable Asymmetry asymmetry(MethodResult method) {
    if (method.up().isEmpty()) {
      return null;
    }
    return inference == null || !inference.kinds().contains(Surrogate.INTERVAL)
        ? new Asymmetry(method.asymmetry(), null, null)
        : new Asymmetry(
            method.asymmetry(),
            inference.intervals(method.method(), Statistic.ASYMMETRY),
            inference.bands(Surrogate.INTERVAL, method.method(), Statistic.ASYMMETRY));
  }
}
