package mfx.report.single;

import java.util.List;
import mfx.api.AxisProfile;
import mfx.api.Crossover;
import mfx.api.Profiles;
import mfx.text.Words;

/**
 * The Hurst exponent of a map of heights along each axis, as JSON stores it.
 *
 * @param axes in the array's order
 * @param anisotropic whether any two axes differ
 */
public record StoredProfiles(List<Profile> axes, boolean anisotropic) {
  /**
   * The lines along one axis. The components are those of {@link AxisProfile}.
   *
   * @param outcome hurst, crossover, too-smooth, too-rough, straight or too-small
   */
  public record Profile(
      String outcome,
      double[] scales,
      double[] fluctuations,
      double slope,
      double hurst,
      double low,
      double high,
      List<Crossover> crossovers) {
    static Profile of(AxisProfile axis) {
      return new Profile(
          Words.of(axis.outcome()),
          axis.scales().stream().mapToDouble(scale -> scale).toArray(),
          axis.fluctuations().stream().mapToDouble(value -> value).toArray(),
          axis.slope(),
          axis.hurst(),
          axis.low(),
          axis.high(),
          axis.crossovers());
    }
  }

  static StoredProfiles of(Profiles profiles) {
    return new StoredProfiles(
        profiles.axes().stream().map(Profile::of).toList(), profiles.anisotropic());
  }
}
