package mfx.warnings;

import static mfx.api.Advice.option;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import mfx.api.Fluctuations;
import mfx.api.Mean;
import mfx.api.Message;
import mfx.api.MethodResult;
import mfx.api.Scaling;
import mfx.api.Settings;
import mfx.api.Warning;
import mfx.fit.LinkNoise;
import mfx.plan.MethodPlan;
import mfx.plan.Plan;
import mfx.series.CheckedSeries;
import mfx.text.Numbers;

/** The warnings about the data themselves, whatever the fit. */
public final class DataWarnings {
  private DataWarnings() {}

  private static final Message FLAT_CURE =
      Message.format(
          "If it is real, as dry days are, h(q) for q > 0, rho and the tests of memory and of a"
              + " link stay sound, but not the width: keep to those orders using %s. If it is a"
              + " fault, empty its cells.",
          option("q", "1:4:0.25").inJava("withQRange(1, 4, 0.25)"));

  /** The least rise of h, from q = 2 to the lowest order, that noise does not explain. */
  private static final double MOVED = 0.2;

  /**
   * Returns the warning that two series are no more correlated than independent ones, or none. The
   * coefficients are ρ at q = 2.
   */
  public static List<Warning> link(
      double[] rho, List<Fluctuations.Summary> x, List<Fluctuations.Summary> y) {
    if (Arrays.stream(LinkNoise.clearSigns(rho, x, y)).anyMatch(sign -> sign != 0)) {
      return List.of();
    }
    return List.of(
        new Warning(
            "no-link",
            "At every scale, rho is within what independent series give. Then h_xy is only the mean"
                + " of h_xx and h_yy, and says nothing of a link: quote those two."));
  }

  /**
   * Returns the warning about a run that is shorter than the smallest scale but has moved h(q), or
   * none.
   */
  public static List<Warning> shortRuns(CheckedSeries x, MethodResult method, Scaling own) {
    double smallest = method.scales().values()[0];
    if (x.longestRun() >= smallest
        || x.longestRun() < Math.max(5, smallest / 2)
        || method.q()[0] > 0) {
      return List.of();
    }
    double moved = own.h()[0] - own.hurst();
    return !(moved > MOVED)
        ? List.of()
        : List.of(
            x.subject()
                .warning(
                    "flat-run",
                    "has a run of %s equal values from %s, and h at the lowest q is %s above h(2)."
                        + " Boxes in such runs can rule q <= 0. %s",
                    x.longestRun(),
                    x.subject().place(x.runStart()),
                    Numbers.rounded(moved),
                    FLAT_CURE));
  }

  /**
   * Returns the warning that a field is constant over whole boxes of the smallest scale, or none.
   */
  private static List<Warning> flatPatches(CheckedSeries x, int[] shape, int side) {
    double[] cells = x.series().values();
    // After the pass along an axis, a cell is marked if it ends a block of equal cells that is
    // as long as the side on this axis and on all later ones.
    BitSet marked = new BitSet();
    marked.set(0, cells.length);
    double places = 1;
    for (int axis = shape.length - 1, stride = 1; axis >= 0; stride *= shape[axis--]) {
      int[] runs = new int[stride];
      for (int i = 0; i < cells.length; i++) {
        int line = i % stride;
        boolean goesOn = i / stride % shape[axis] > 0 && cells[i] == cells[i - stride];
        runs[line] = !marked.get(i) ? 0 : goesOn ? runs[line] + 1 : 1;
        if (runs[line] < side) {
          marked.clear(i);
        }
      }
      places *= shape[axis] - side + 1;
    }
    if (marked.isEmpty()) {
      return List.of();
    }
    return List.of(
        x.subject()
            .warning(
                "flat-run",
                "has flat patches: a box of the smallest scale, %s, holds only equal %s at %s%% of"
                    + " its positions. Boxes in or beside them can rule q <= 0, and so the width."
                    + " Crop them away, or keep to the orders q > 0 using %s.",
                side,
                x.subject().isTransformed() ? "differences" : "values",
                Numbers.rounded(100 * marked.cardinality() / places),
                option("q", "1:4:0.25").inJava("withQRange(1, 4, 0.25)")));
  }

  public static List<Warning> of(List<CheckedSeries> series, Plan plan, Settings settings) {
    int smallest = Integer.MAX_VALUE;
    boolean movingFilter = false;
    for (MethodPlan method : plan.methods()) {
      smallest = (int) Math.min(smallest, method.scales().values()[0]);
      movingFilter |= method.movingFilter();
    }
    List<Warning> warnings = new ArrayList<>();
    for (CheckedSeries x : series) {
      boolean run = x.longestRun() >= smallest && Arrays.stream(settings.q()).anyMatch(q -> q <= 0);
      if (run && plan.field()) {
        warnings.addAll(flatPatches(x, plan.shape(), smallest));
      } else if (run) {
        warnings.add(
            x.subject()
                .warning(
                    "flat-run",
                    "has a run of %s equal values from %s, and the smallest scale is %s. Boxes in"
                        + " or beside it can rule q <= 0. %s",
                    x.longestRun(),
                    x.subject().place(x.runStart()),
                    smallest,
                    FLAT_CURE));
      }
      if (settings.isMeanDefault() && movingFilter && x.min() > 0 && x.max() > 1000 * x.min()) {
        warnings.add(
            x.subject()
                .warning(
                    "mean-removed",
                    "is strictly positive and spans %s decades, and its mean was removed by"
                        + " default. If it is a measure, such as a cascade, DMA needs %s; otherwise"
                        + " say %s.",
                    Numbers.rounded(Math.log10(x.max()) - Math.log10(x.min())),
                    option("mean", Mean.KEEP),
                    option("mean", Mean.REMOVE)));
      }
    }
    return List.copyOf(warnings);
  }
}
