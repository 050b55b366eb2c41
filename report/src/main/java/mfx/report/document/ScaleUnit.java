package mfx.report.document;

import java.util.Arrays;
import java.util.List;
import mfx.text.Numbers;
import org.jspecify.annotations.Nullable;

/**
 * The unit in which sentences and plots give scales. Results store them in points.
 *
 * @param name the unit, in the plural
 * @param perPoint how many of the unit one point spans
 */
public record ScaleUnit(String name, double perPoint) {
  public static final ScaleUnit POINTS = new ScaleUnit("points", 1);

  private static final List<ScaleUnit> SECONDS_IN =
      List.of(
          new ScaleUnit("days", 86_400),
          new ScaleUnit("hours", 3600),
          new ScaleUnit("minutes", 60),
          new ScaleUnit("seconds", 1));

  /**
   * Returns the unit for an even step: the named one that equals it, or the largest that fits in
   * it.
   */
  static ScaleUnit ofStep(double seconds, @Nullable String named) {
    if (named != null) {
      return new ScaleUnit(named, 1);
    }
    ScaleUnit unit =
        SECONDS_IN.stream()
            .filter(one -> seconds >= one.perPoint)
            .findFirst()
            .orElse(SECONDS_IN.get(SECONDS_IN.size() - 1));
    return new ScaleUnit(unit.name, seconds / unit.perPoint);
  }

  /** Converts scales from points to this unit. */
  public double[] values(double[] scales) {
    return Arrays.stream(scales).map(scale -> scale * perPoint).toArray();
  }

  /** Returns a scale as a number in this unit. */
  public String number(double scale) {
    return perPoint == 1 || scale * perPoint >= 100
        ? Long.toString(Math.round(scale * perPoint)).replaceAll("(?<=\\d)(?=(\\d{3})+$)", ",")
        : Numbers.rounded(scale * perPoint);
  }

  /** Returns a scale with the unit, such as "20 days". */
  public String of(double scale) {
    return number(scale) + " " + name;
  }

  /** Returns a range of scales, such as "from 20 to 1,000 days". */
  public String range(double... ends) {
    return "from " + number(ends[0]) + " to " + of(ends[1]);
  }

  /** Returns the label of an axis of scales. */
  public String axis() {
    return "scale s (" + name + ")";
  }
}
