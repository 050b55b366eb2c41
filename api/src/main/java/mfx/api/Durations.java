package mfx.api;

import static mfx.api.Advice.option;

import java.util.List;
import java.util.OptionalDouble;
import mfx.text.Numbers;

/**
 * Lengths of time as text, such as {@code 2s} or {@code 1.5h}, and their lengths in points. The
 * units are {@code ms}, {@code s}, {@code min}, {@code h}, {@code d}, {@code w} and {@code y},
 * which is 365.25 days.
 */
public final class Durations {
  private static final List<String> UNITS = List.of("ms", "s", "min", "h", "d", "w", "y");
  private static final double[] SECONDS = {1e-3, 1, 60, 3600, 86_400, 604_800, 31_557_600};

  private Durations() {}

  /**
   * Tells a duration from a number of points.
   *
   * @param text any text
   * @return whether it is a decimal number followed by a unit of time
   */
  public static boolean isDuration(String text) {
    return !Double.isNaN(secondsOrNaN(text));
  }

  private static double secondsOrNaN(String text) {
    String plain = text.strip();
    int end = plain.length();
    while (end > 0 && Character.isLetter(plain.charAt(end - 1))) {
      end--;
    }
    int unit = UNITS.indexOf(plain.substring(end));
    String number = plain.substring(0, end).strip();
    return unit >= 0 && number.matches("\\d{1,15}(\\.\\d*)?|\\.\\d+")
        ? Double.parseDouble(number) * SECONDS[unit]
        : Double.NaN;
  }

  /**
   * Reads a duration.
   *
   * @param text a decimal number followed by a unit of time
   * @return the duration in seconds
   * @throws InvalidInputException for any other text
   */
  public static double seconds(String text) {
    double seconds = secondsOrNaN(text);
    if (Double.isNaN(seconds)) {
      throw InvalidInputException.of(
          "'%s' is not a duration. Write a number and one of the units %s, as in 2s or 30d.",
          text, String.join(", ", UNITS));
    }
    return seconds;
  }

  /**
   * Converts a length, such as a window or its step, to points.
   *
   * @param text a whole number of points, or a duration
   * @param step the seconds between points, as {@link Data#step} gives them
   * @return that number, or the whole number of points that is nearest to the duration
   * @throws InvalidInputException if the text is neither; or if it is a duration and the step is
   *     unknown, or it comes to no point at all
   */
  public static int points(String text, OptionalDouble step) {
    if (text.strip().matches("[+-]?\\d{1,9}")) {
      return Integer.parseInt(text.strip());
    }
    if (!isDuration(text)) {
      throw InvalidInputException.of(
          "'%s' is neither a whole number of points nor a duration, such as 2s or 30d. The units"
              + " are %s.",
          text, String.join(", ", UNITS));
    }
    double seconds = step.orElseThrow(() -> needsStep(text));
    double points = Math.rint(seconds(text) / seconds);
    if (points < 1 && seconds(text) > 0) {
      throw InvalidInputException.of(
          "%s is shorter than the step between points, which is %s. Give a longer duration.",
          text, format(seconds));
    }
    return (int) points;
  }

  static InvalidInputException needsStep(String text) {
    return InvalidInputException.of(
        "%s is a duration, but the times of the data are uneven or unknown. Give it in points, or,"
            + " if the points are evenly spaced, give their rate using %s.",
        text, option("rate").inJava("Data.withStep"));
  }

  /**
   * Writes a duration with three significant digits.
   *
   * @param seconds a length of time
   * @return text such as {@code 250ms}, {@code 90s} or {@code 7d}, in the largest unit other than
   *     weeks of which it holds two, or exactly one
   */
  public static String format(double seconds) {
    int unit = 0;
    for (int k = 1; k < SECONDS.length; k++) {
      double count = seconds / SECONDS[k];
      unit = !UNITS.get(k).equals("w") && (count >= 2 || Math.abs(count - 1) < 1e-3) ? k : unit;
    }
    return Numbers.rounded(seconds / SECONDS[unit]) + UNITS.get(unit);
  }
}
