package mfx.verdict;

import java.util.ArrayList;
import java.util.List;
import mfx.api.Settings;
import mfx.api.Warning;
import mfx.residuals.Plan;
import mfx.series.Sample;
import mfx.text.Numbers;

/** The warnings about the data themselves, whatever the fit. */
public final class DataWarnings {
  private DataWarnings() {}

  public static List<Warning> of(List<Sample> samples, Plan plan, Settings settings) {
    int smallest = Integer.MAX_VALUE;
    boolean movingFilter = false;
    for (Plan.Part part : plan.parts()) {
      smallest = (int) Math.min(smallest, part.scales().values()[0]);
      movingFilter |= part.movingFilter();
    }
    List<Warning> warnings = new ArrayList<>();
    for (Sample x : samples) {
      // In a field a run along one row says nothing about boxes; flat ones are counted instead.
      if (!plan.field() && x.longestRun() >= smallest) {
        warnings.add(
            new Warning(
                "flat-run",
                x.name()
                    + " has a run of "
                    + x.longestRun()
                    + " equal values from point "
                    + (x.runStart() + 1)
                    + ", and the smallest scale is "
                    + smallest
                    + ". Boxes in or beside it can rule q <= 0. Use scales above "
                    + x.longestRun()
                    + ", or rely on q > 0."));
      }
      if (settings.isMeanDefault() && movingFilter && x.min() > 0 && x.max() > 1000 * x.min()) {
        warnings.add(
            new Warning(
                "mean-removed",
                x.name()
                    + " is strictly positive and spans "
                    + Numbers.rounded(Math.log10(x.max()) - Math.log10(x.min()))
                    + " decades, and its mean was removed by default. If it is a measure, such as a"
                    + " cascade, DMA needs withMean(Mean.KEEP); otherwise say"
                    + " withMean(Mean.REMOVE)."));
      }
    }
    return List.copyOf(warnings);
  }
}
