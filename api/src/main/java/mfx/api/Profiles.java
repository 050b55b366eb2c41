package mfx.api;

import static mfx.api.Advice.option;
import static mfx.text.Numbers.rounded;

import java.util.ArrayList;
import java.util.List;

/**
 * The Hurst exponent of a map of heights along each of its axes.
 *
 * @param axes a profile for each axis, in the array's order. For an image, the first runs down the
 *     columns and the second along the rows.
 */
public record Profiles(List<AxisProfile> axes) {
  /**
   * Creates the profiles with a copy of the list.
   *
   * @param axes a profile for each axis
   */
  public Profiles {
    axes = List.copyOf(axes);
  }

  /** {@return whether any two axes differ, as {@link AxisProfile#differsFrom} defines it} */
  public boolean anisotropic() {
    return axes.stream().anyMatch(axis -> axes.stream().anyMatch(axis::differsFrom));
  }

  /** {@return a {@code poor-fit} warning for each axis whose F has a crossover} */
  public List<Warning> warnings() {
    List<Warning> warnings = new ArrayList<>();
    for (int axis = 0; axis < axes.size(); axis++) {
      if (axes.get(axis).crossovers().isEmpty()) {
        continue;
      }
      Crossover bend = axes.get(axis).crossovers().get(0);
      warnings.add(
          new Warning(
              "poor-fit",
              Message.format(
                  "Along axis %s, F(2,s) of the profiles has a crossover near s = %s: the slope is"
                      + " %s below it and %s above, so no single H describes the surface, and an H"
                      + " in the tables is only an average. Fit one side, using %s or %s.",
                  axis + 1,
                  rounded(bend.scale()),
                  rounded(bend.below()),
                  rounded(bend.above()),
                  option("fit", "MIN:MAX", "Fit.between(MIN, MAX)"),
                  option("fit", "auto", "Fit.AUTO"))));
    }
    return List.copyOf(warnings);
  }
}
