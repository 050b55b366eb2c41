package mfx.api;

import static mfx.api.Advice.option;
import static mfx.text.Numbers.rounded;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import mfx.fit.Curve;
import mfx.fit.FitRange;
import mfx.text.Numbers;
import mfx.text.SeriesNames;

/**
 * The warnings that follow from one method's tables and fit range. Each code is raised once, for
 * the worst of xx, xy and yy.
 */
final class FitWarnings {

  private static final double LOW_R_SQUARED = 0.9;
  private static final double RISE_SIGMAS = 4;
  private static final double LEAST_RISE = 0.02;
  private static final int FEWEST_BOXES = 4;

  private static final Message FLAT_CURE =
      Message.format(
          "h(q) for q > 0 and rho stay sound, but not the width. Keep to those orders using %s.",
          option("q", "1:4:0.25").inJava("withQRange(1, 4, 0.25)"));

  private final double[] q;
  private final int dimension;
  private final FitRange range;
  private final Map<String, Warning> raised = new LinkedHashMap<>();
  private final Map<String, Double> severity = new HashMap<>();

  private final List<Data.Origin> origins;

  /**
   * The series whose own scaling is being checked; empty for xy, and for what concerns the whole
   * fit.
   */
  private OptionalInt series = OptionalInt.empty();

  private FitWarnings(List<Data.Origin> origins, double[] q, int dimension, FitRange range) {
    this.origins = origins;
    this.q = q;
    this.dimension = dimension;
    this.range = range;
  }

  static List<Warning> of(
      List<Scaling> scalings,
      List<Data.Origin> origins,
      double[] q,
      int[] shape,
      Fit asked,
      FitRange range,
      double[] rhoSignChanges) {
    FitWarnings warnings = new FitWarnings(origins, q, shape.length, range);
    List<String> names = List.of("xx", "xy", "yy");
    for (int i = 0; i < scalings.size(); i++) {
      Scaling scaling = scalings.get(i);
      Curve curve = scaling.curve();
      warnings.series = i == 1 ? OptionalInt.empty() : OptionalInt.of(i / 2);
      warnings.flatBoxes(names.get(i), scaling);
      warnings.signChanges(scaling);
      warnings.straightness(names.get(i), scaling, curve);
      warnings.shape(names.get(i), scaling, curve);
      if (i != 1) {
        warnings.keptMean(scaling);
      }
    }
    warnings.series = OptionalInt.empty();
    // The default scales are a factor of 1.26 apart, so an end may be missed by that much.
    boolean endsEarly = asked.max() > 1.3 * range.max() && range.to() == range.scales().length;
    boolean startsLate = asked.min() >= 2 && 1.3 * asked.min() < range.scales()[0];
    boolean chosen =
        asked.isBounded()
            ? !(endsEarly || startsLate) || asked.max() < 10 * asked.min()
            : coversGivenScales(range);
    if (range.max() < 10 * range.min() && !chosen) {
      warnings.raise(
          "short-range",
          0,
          Message.format(
              "The fit spans the scales %s to %s, less than a decade. So h is the slope over that"
                  + " range, and no proof of a power law: quote it with its scales.",
              rounded(range.min()), rounded(range.max())));
    }
    if ((endsEarly && asked.max() <= shape[0]) || startsLate) {
      warnings.raise(
          "fit-cut",
          0,
          Message.format(
              "The fit range is %s, but the scales cover only %s of it. By default they end at a"
                  + " quarter of the length. Quote the range that was fitted, or name more scales"
                  + " using %s.",
              asked, Numbers.range(range.min(), range.max()), option("scales")));
    }
    double cells = Arrays.stream(shape).asDoubleStream().reduce(1, (a, b) -> a * b);
    double largest = Math.floor(Math.pow(cells / FEWEST_BOXES, 1.0 / shape.length));
    // Segments can hold fewer boxes than their total length would.
    List<Fluctuations.Summary> summaries = scalings.get(0).fluctuations().summaries();
    for (int i = range.to() - 1;
        shape.length == 1
            && i > 0
            && summaries.get(i).independentBoxes() < 3
            && range.scales()[i] <= largest;
        i--) {
      largest = range.scales()[i - 1];
    }
    if (range.max() > largest) {
      warnings.raise(
          "few-boxes",
          0,
          Message.format(
              "The data hold under four boxes of the largest fitted scale, %s, so F is rough there,"
                  + " and h is rough and reads low. End the fit at %s or less using %s, or give"
                  + " more data.",
              rounded(range.max()), rounded(largest), option("fit")));
    }
    if (rhoSignChanges.length > 0) {
      warnings.raise(
          "rho-changes-sign",
          0,
          Message.format(
              "rho is clearly positive at some fitted scales and clearly negative at others, so its"
                  + " mean misleads. It changes sign near s = %s. Quote it by scale, or fit one"
                  + " side using %s.",
              rounded(rhoSignChanges[0]), option("fit")));
    }
    return List.copyOf(warnings.raised.values());
  }

  /** Returns whether a range holds all the scales, and those are not the default ten a decade. */
  private static boolean coversGivenScales(FitRange range) {
    double[] scales = range.scales();
    long first = Math.round(10 * Math.log10(scales[0]));
    boolean usual = true;
    for (int i = 0; i < scales.length; i++) {
      usual &= scales[i] == Math.round(Math.pow(10, (first + i) / 10.0));
    }
    return !usual && range.from() == 0 && range.to() == scales.length;
  }

  /**
   * Keeps the worst warning of each code. It is about one series only if nothing else raised that
   * code.
   */
  private void raise(String code, double howBad, Message message) {
    Warning earlier = raised.get(code);
    boolean worse = earlier == null || howBad > severity.getOrDefault(code, howBad);
    if (worse) {
      severity.put(code, howBad);
    }
    raised.put(
        code,
        new Warning(
            code,
            earlier == null || worse ? message : earlier.content(),
            earlier == null || earlier.series().equals(series) ? series : OptionalInt.empty()));
  }

  /** Returns the name of the series that is being checked. */
  private String seriesName() {
    int index = series.orElse(0);
    return index < origins.size() ? SeriesNames.inMessage(origins, index) : index == 0 ? "x" : "y";
  }

  /**
   * Returns that name in brackets if it is one of a named pair, to follow a symbol such as F_xx.
   */
  private String whose() {
    return series.isEmpty() || origins.size() < 2 || List.of("x", "y").contains(seriesName())
        ? ""
        : " (" + seriesName() + ")";
  }

  private void flatBoxes(String name, Scaling scaling) {
    List<Fluctuations.Summary> summaries = scaling.fluctuations().summaries();
    long flat = 0;
    int last = 0;
    boolean missing = false;
    for (int i = 0; i < summaries.size(); i++) {
      flat += summaries.get(i).flatBoxes();
      last = summaries.get(i).flatBoxes() > 0 ? i : last;
      missing |= Double.isNaN(summaries.get(i).rms());
    }
    if (flat > 0 && (q[0] <= 0 || missing)) {
      raise(
          "flat-run",
          name.equals("xy") ? 0 : (double) flat,
          Message.format(
              "%s %s of %s, at scales up to %s, had no fluctuation and were left out for q <= 0.%s"
                  + " %s",
              flat,
              flat == 1 ? "box" : "boxes",
              name + whose(),
              rounded(range.scales()[last]),
              missing ? " Where no box is left, F is missing." : "",
              FLAT_CURE));
    }
  }

  private void signChanges(Scaling scaling) {
    if (Arrays.stream(scaling.h()).noneMatch(Double::isNaN)) {
      return;
    }
    double[][] values = scaling.fluctuations().values();
    List<String> orders = new ArrayList<>();
    for (int k = 0; k < q.length; k++) {
      if (range.changesSign(values[k])) {
        orders.add(Numbers.rounded(q[k]));
      }
    }
    if (!orders.isEmpty()) {
      raise(
          "sign-changes",
          0,
          Message.format(
              "F_xy changes sign inside the fit range, so there is no power law for q = %s. Use the"
                  + " other orders, or %s.",
              String.join(", ", orders), option("cross", Cross.ABS)));
    }
  }

  private void straightness(String name, Scaling scaling, Curve curve) {
    double rSquared = curve.line().rSquared();
    if (rSquared < LOW_R_SQUARED) {
      raise(
          "poor-fit",
          1 - rSquared,
          Message.format(
              "F_%s(2,s)%s is not close to a power law: R^2 is %s. Look at the log-log plot, and"
                  + " choose a straight part using %s.",
              name, whose(), Numbers.rounded(rSquared), option("fit")));
    }
    if (dimension > 1) {
      FieldBend.describe("F_" + name + "(2,s)" + whose(), scaling, range)
          .ifPresent(text -> raise("poor-fit", 1, text));
    }
    for (Crossover bend : scaling.crossovers()) {
      raise(
          "poor-fit",
          1 + Math.abs(bend.above() - bend.below()),
          Message.format(
              "F_%s(2,s)%s has a crossover near s = %s: the exponent is %s below it and %s above."
                  + " Fit one side, using %s or %s.",
              name,
              whose(),
              Numbers.rounded(bend.scale()),
              Numbers.rounded(bend.below()),
              Numbers.rounded(bend.above()),
              option("fit", "MIN:MAX", "Fit.between(MIN, MAX)"),
              option("fit", "auto", "Fit.AUTO")));
    }
  }

  private void shape(String name, Scaling scaling, Curve curve) {
    double[] h = scaling.h();
    double[] f = scaling.f();
    double noise = curve.slopeNoise();
    int lowest = 0;
    for (int k = 0; k < q.length; k++) {
      lowest = Double.isNaN(h[lowest]) || h[k] < h[lowest] ? k : lowest;
      double rise = h[k] - h[lowest];
      String cure =
          " No multifractal does that: the fit range probably mixes regimes, or holds too few"
              + " boxes. Do not interpret the spectrum's width.";
      // Noise tilts h(q) in proportion to the distance in q. The same tilt shows in f(α), since f -
      // D = q² h'(q).
      double tilt = RISE_SIGMAS * noise / 4;
      if (f[k] - dimension > LEAST_RISE + q[k] * q[k] * tilt) {
        raise(
            "spectrum-shape",
            100 + f[k],
            Message.format(
                "f(alpha) of %s reaches %s at q = %s, above the dimension %s.%s",
                name + whose(), Numbers.rounded(f[k]), Numbers.rounded(q[k]), dimension, cure));
      } else if (rise > LEAST_RISE + tilt * Math.min(8, q[k] - q[lowest])) {
        raise(
            "spectrum-shape",
            rise,
            Message.format(
                "h_%s(q)%s rises by %s from q = %s to q = %s.%s",
                name,
                whose(),
                Numbers.rounded(rise),
                Numbers.rounded(q[lowest]),
                Numbers.rounded(q[k]),
                cure));
      }
    }
  }

  private void keptMean(Scaling scaling) {
    Fluctuations.Summary largest = scaling.fluctuations().summaries().get(range.to() - 1);
    double share = largest.meanTerm() / largest.rms();
    if (share > 0.5) {
      raise(
          "mean-dominates",
          share,
          Message.format(
              "The kept mean of %s adds to every residual a term %s times the size of F(2,s) at s ="
                  + " %s, which drives h towards %s whatever the correlations. Unless the data are"
                  + " a measure, such as a cascade, use %s.",
              seriesName(),
              Numbers.rounded(share),
              Numbers.rounded(range.max()),
              dimension,
              option("mean", Mean.REMOVE)));
    }
  }
}
