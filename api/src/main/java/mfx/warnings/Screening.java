package mfx.warnings;

import static mfx.api.Advice.option;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import mfx.api.Data;
import mfx.api.Mean;
import mfx.api.Message;
import mfx.api.Settings;
import mfx.api.Warning;
import mfx.patterns.Clock;
import mfx.plan.MethodPlan;
import mfx.plan.Plan;
import mfx.series.CheckedSeries;
import mfx.spi.Series;
import mfx.text.MethodNames;
import mfx.text.Numbers;

/** The warnings that come from a look at the data themselves, whatever the method and the fit. */
public final class Screening {
  private static final double INTEGRATED = 1.2;
  private static final double DRIFT_SIGMAS = 5;
  private static final double OUTLIER_SIGMAS = 7;
  private static final int MOST_OUTLIERS = 10;

  /**
   * In a map of heights, the mean squared difference of neighbouring cells is below this share of
   * that of unrelated cells. In a cascade it is above.
   */
  private static final double SMOOTH = 0.15;

  private final CheckedSeries checked;

  private final List<Warning> warnings = new ArrayList<>();

  private Screening(CheckedSeries checked) {
    this.checked = checked;
  }

  /** Returns the warnings about one series or field. */
  public static List<Warning> of(CheckedSeries checked, Plan plan, Settings settings) {
    if (!settings.isScreening() || (plan.shape().length == 1 && isMeasure(checked, settings))) {
      return List.of();
    }
    if (plan.shape().length > 1) {
      Screening screening = new Screening(checked);
      screening.heights(plan.shape());
      return screening.warnings;
    }
    Data data = checked.subject().data();
    Clock clock = Clock.of(data.length(), data::position, data.segments());
    // The offsets between segments reach no box, so they must raise no warning either.
    Screening screening =
        new Screening(
            plan.isSegmented()
                ? withValues(checked, clock.centred(checked.series().values()))
                : checked);
    boolean offCentre = false;
    for (MethodPlan method : plan.methods()) {
      offCentre |= MethodNames.isOffCentre(method.label());
    }
    screening.series(clock, offCentre);
    return screening.warnings;
  }

  /**
   * Returns the warning about the outliers of one moving window, or none.
   *
   * @param shared the warnings about the whole series
   */
  public static List<Warning> ofWindow(
      CheckedSeries window, List<Warning> shared, Settings settings) {
    for (Warning warning : shared) {
      if (warning.code().equals("looks-integrated") && warning.concerns(window.subject().index())) {
        return List.of();
      }
    }
    Screening screening = new Screening(window);
    if (!isMeasure(window, settings)) {
      screening.outliers();
    }
    return screening.warnings;
  }

  /**
   * Returns whether a series looks like a measure, which is meant to be ruled by a few points and
   * to be far from stationary.
   */
  private static boolean isMeasure(CheckedSeries checked, Settings settings) {
    return checked.min() >= 0
        && checked.max() > 20 * checked.mean()
        && settings.mean() == Mean.KEEP;
  }

  private static CheckedSeries withValues(CheckedSeries checked, double[] values) {
    return CheckedSeries.of(checked.subject(), values, new int[] {values.length}, Mean.REMOVE);
  }

  private void raise(String code, String pattern, Object... arguments) {
    warnings.add(checked.subject().warning(code, pattern, arguments));
  }

  private void series(Clock clock, boolean offCentre) {
    Haar haar = Haar.of(checked);
    // A cycle keeps its phase in time, so it is sought with the holes put back.
    CheckedSeries inTime =
        clock.isEven() ? checked : withValues(checked, clock.filled(checked.series().values()));
    Cycle cycle = Cycle.in(inTime, clock.isEven() ? haar : Haar.of(inTime));
    if (cycle != null) {
      String word = cycle.word(checked.subject().data(), clock.stride());
      raise(
          "periodic",
          "has a cycle of %s, which bends F and passes for memory. Remove it using %s;"
              + " differences do not.",
          lengthOf(cycle, word, clock),
          option("deseason", word));
    } else if (haar.hurst() > INTEGRATED) {
      raise(
          "looks-integrated",
          "looks like prices or a walk, not increments: its block means scale with an exponent"
              + " of %s. Off-centre DMA cannot show that, since it stops near 1. %s",
          Numbers.rounded(haar.hurst()),
          checked.subject().isTransformed()
              ? Message.format(
                  "It does so even after its transform, so it is very smooth. Use %s, and fit"
                      + " larger scales using %s.",
                  option("method", "dfa:order=2"), option("fit"))
              : Message.format(
                  "Try %s or %s.",
                  option("transform", "diff", "Transform.DIFF"),
                  option("transform", "log-return", "Transform.LOG_RETURN")));
      return;
    } else if (offCentre && haar.driftScore() > DRIFT_SIGMAS) {
      raise(
          "drift",
          "drifts by %s standard deviations from its start to its end, which inflates h in"
              + " backward and forward DMA. Use %s, or %s, which removes such a drift exactly.",
          Numbers.rounded(Math.abs(haar.drift) / haar.deviation()),
          option("method", "centered"),
          option("method", "dfa:order=2"));
    }
    if (largestDeviation() > OUTLIER_SIGMAS * haar.deviation()) {
      outliers();
    }
  }

  /**
   * Describes the period of a cycle. The cure counts it in steps of the record, which outnumber the
   * points where rows are missing.
   *
   * @param word the period as the option that removes the cycle takes it
   */
  private static String lengthOf(Cycle cycle, String word, Clock clock) {
    double kept = (double) clock.length() / clock.span();
    boolean sparse = kept < 0.9 || clock.stride() > 1;
    String points =
        sparse
            ? "about " + Numbers.rounded(cycle.period() * kept) + " of the points that are left"
            : Numbers.rounded(cycle.period()) + " points";
    if (Character.isLetter(word.charAt(0))) {
      return "a " + word + " (" + points + ")";
    }
    return sparse ? word + " steps of its clock (" + points + ")" : word + " points";
  }

  /** Returns the greatest distance of a point from the mean, in the normalised unit. */
  private double largestDeviation() {
    return Math.max(checked.max() - checked.mean(), checked.mean() - checked.min())
        * checked.series().unit();
  }

  /** Warns if a few points hold much of the fourth moment, and so rule F(4,s). */
  private void outliers() {
    Series series = checked.series();
    double mean = checked.mean() * series.unit();
    double squares = 0;
    double fourths = 0;
    for (int i = 0; i < series.length(); i++) {
      double square = (series.at(i) - mean) * (series.at(i) - mean);
      squares += square;
      fourths += square * square;
    }
    double least =
        Math.max(
            OUTLIER_SIGMAS * Math.sqrt(squares / series.length()), Math.pow(fourths / 200, 0.25));
    if (largestDeviation() < least) {
      return;
    }
    List<Integer> points = new ArrayList<>();
    for (int i = 0; i < series.length(); i++) {
      if (Math.abs(series.at(i) - mean) > least) {
        points.add(i);
      }
    }
    points.sort(Comparator.comparingDouble(i -> -Math.abs(series.at(i) - mean)));
    List<Integer> largest = points.subList(0, Math.min(points.size(), MOST_OUTLIERS));
    double share =
        largest.stream().mapToDouble(i -> Math.pow(series.at(i) - mean, 4)).sum() / fourths;
    if (share > 1 / 3.0) {
      raise(
          "outliers",
          "has %s%s%% of its fourth moment: %s. They rule h(q) for q > 2, and make much of the"
              + " width. If they are errors, empty their cells; if they are real, judge the"
              + " width only against surrogates.",
          largest.size() == 1 ? "one point that holds " : largest.size() + " points that hold ",
          Math.round(100 * share),
          String.join(", ", largest.stream().map(checked.subject()::place).toList()));
    }
  }

  private void heights(int[] shape) {
    Series cells = checked.series();
    double mean = checked.mean() * cells.unit();
    double roughest = 0;
    for (int axis = shape.length - 1, stride = 1; axis >= 0; stride *= shape[axis--]) {
      double steps = 0;
      double squares = 0;
      // A sample of the cells is enough.
      for (int i = 0, skip = cells.length() < 1 << 17 ? 1 : 2 * (cells.length() >> 17) + 1;
          i + stride < cells.length();
          i += skip) {
        if (i / stride % shape[axis] < shape[axis] - 1) {
          steps += Math.pow(cells.at(i + stride) - cells.at(i), 2);
          squares += Math.pow(cells.at(i + stride) - mean, 2) + Math.pow(cells.at(i) - mean, 2);
        }
      }
      roughest = Math.max(roughest, steps / squares);
    }
    if (roughest < SMOOTH && checked.subject().isTransformed()) {
      raise(
          "looks-integrated",
          "is smooth from cell to cell: even its mixed differences have a correlation of %s or more"
              + " with their neighbours. So h describes that smoothness, and no roughness. Fit"
              + " larger scales using %s, or use a coarser grid.",
          Numbers.fixed(1 - roughest, 3),
          option("fit"));
    } else if (roughest < SMOOTH) {
      raise(
          "looks-integrated",
          "looks like heights, not differences: neighbouring cells have a correlation of %s or"
              + " more. Try %s.",
          Numbers.fixed(1 - roughest, 3),
          option("transform", "diff", "Transform.DIFF"));
    }
  }
}
