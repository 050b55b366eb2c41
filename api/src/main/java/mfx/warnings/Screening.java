package mfx.warnings;

import static mfx.api.Advice.option;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import mfx.api.Data;
import mfx.api.Mean;
import mfx.api.Settings;
import mfx.api.Warning;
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
   * Neighbouring heights differ by less than this share of what unrelated ones do; the cells of a
   * cascade by more.
   */
  private static final double SMOOTH = 0.15;

  private final CheckedSeries checked;
  private final Data data;
  private final List<Warning> warnings = new ArrayList<>();

  private Screening(CheckedSeries checked, Data data) {
    this.checked = checked;
    this.data = data;
  }

  /** Returns the warnings about one series or field. Messages take dates and rows from the data. */
  public static List<Warning> of(CheckedSeries checked, Data data, Plan plan, Settings settings) {
    if (!settings.isScreening()) {
      return List.of();
    }
    Screening screening = new Screening(checked, data);
    // A measure is meant to be ruled by a few points, and to be far from stationary.
    boolean measure =
        checked.min() >= 0 && checked.max() > 20 * checked.mean() && settings.mean() == Mean.KEEP;
    if (plan.shape().length > 1) {
      screening.heights(plan.shape());
    } else if (!measure) {
      screening.series(
          plan.methods().stream().map(MethodPlan::label).anyMatch(MethodNames::isOffCentre));
    }
    return screening.warnings;
  }

  private void raise(String code, String message) {
    warnings.add(new Warning(code, checked.name() + " " + message));
  }

  private void series(boolean offCentre) {
    Haar haar = Haar.of(checked);
    Cycle cycle = Cycle.in(checked, haar);
    if (cycle != null) {
      String word = cycle.word(data.times());
      raise(
          "periodic",
          String.format(
              "has a cycle of %s, which bends F and passes for memory. Remove it using %s;"
                  + " differences do not.",
              Character.isLetter(word.charAt(0))
                  ? "a " + word + " (" + Numbers.rounded(cycle.period()) + " points)"
                  : word + " points",
              option("deseason", word)));
    } else if (haar.hurst() > INTEGRATED) {
      raise(
          "looks-integrated",
          String.format(
              "looks like prices or a walk, not increments: its block means scale with an exponent"
                  + " of %s. Off-centre DMA cannot show that, since it stops near 1. Try %s or %s.",
              Numbers.rounded(haar.hurst()),
              option("transform", "diff", "Transform.DIFF"),
              option("transform", "log-return", "Transform.LOG_RETURN")));
      return;
    } else if (offCentre && haar.driftScore() > DRIFT_SIGMAS) {
      raise(
          "drift",
          String.format(
              "drifts by %s standard deviations from its start to its end, which inflates h in"
                  + " backward and forward DMA. Use %s, or %s, which removes such a drift exactly.",
              Numbers.rounded(Math.abs(haar.drift) / haar.deviation()),
              option("method", "centered"),
              option("method", "dfa:order=2")));
    }
    double unit = checked.series().unit();
    if (Math.max(checked.max() - checked.mean(), checked.mean() - checked.min()) * unit
        > OUTLIER_SIGMAS * haar.deviation()) {
      outliers();
    }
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
          String.format(
              "has %s%s%% of its fourth moment: %s. They rule h(q) for q > 2, and make much of the"
                  + " width. If they are errors, empty their cells; if they are real, judge the"
                  + " width only against surrogates.",
              largest.size() == 1 ? "one point that holds " : largest.size() + " points that hold ",
              Math.round(100 * share),
              String.join(", ", largest.stream().map(data::place).toList())));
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
    if (roughest < SMOOTH) {
      raise(
          "looks-integrated",
          String.format(
              "looks like heights, not differences: neighbouring cells have a correlation of %s or"
                  + " more. Try %s.",
              Numbers.fixed(1 - roughest, 3), option("transform", "diff", "Transform.DIFF")));
    }
  }
}
