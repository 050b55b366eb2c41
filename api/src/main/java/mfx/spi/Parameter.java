package mfx.spi;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import mfx.api.InvalidInputException;

/** A setting of a detrender, such as {@code theta} in {@code dma:theta=0.5}. */
public final class Parameter {
  private enum Kind {
    NUMBER,
    INTEGER,
    FLAG
  }

  private final String name;
  private final Kind kind;
  private final double fallback;
  private final double min;
  private final double max;
  private final String description;

  private Parameter(
      String name, Kind kind, double fallback, double min, double max, String description) {
    this.name = name;
    this.kind = kind;
    this.fallback = fallback;
    this.min = min;
    this.max = max;
    this.description = description;
  }

  /**
   * Declares a real parameter.
   *
   * @param name the key before the equals sign
   * @param fallback the default
   * @param min the smallest legal value
   * @param max the largest legal value
   * @param description its meaning, for listings
   * @return the parameter
   */
  public static Parameter number(
      String name, double fallback, double min, double max, String description) {
    return new Parameter(name, Kind.NUMBER, fallback, min, max, description);
  }

  /**
   * Declares a whole-number parameter.
   *
   * @param name the key before the equals sign
   * @param fallback the default
   * @param min the smallest legal value
   * @param max the largest legal value
   * @param description its meaning, for listings
   * @return the parameter
   */
  public static Parameter integer(String name, int fallback, int min, int max, String description) {
    return new Parameter(name, Kind.INTEGER, fallback, min, max, description);
  }

  /**
   * Declares a parameter that is {@code true} or, by default, {@code false}.
   *
   * @param name the key before the equals sign
   * @param description its meaning, for listings
   * @return the parameter
   */
  public static Parameter flag(String name, String description) {
    return new Parameter(name, Kind.FLAG, 0, 0, 1, description);
  }

  /** {@return the key before the equals sign} */
  public String name() {
    return name;
  }

  /**
   * Lists values for tests to try.
   *
   * @return legal values as text: the default, both bounds where they are finite, and some between
   */
  public List<String> samples() {
    double low = Double.isFinite(min) ? min : Math.min(fallback, 0) - 10;
    double high = Double.isFinite(max) ? max : Math.max(fallback, 0) + 10;
    Set<String> samples = new LinkedHashSet<>(List.of(format(fallback)));
    for (int step = 0; step <= 12; step++) {
      double value = step == 12 ? high : low + (high - low) * step / 12;
      samples.add(format(kind == Kind.NUMBER ? value : Math.rint(value)));
    }
    if (low < 0 && high > 0) {
      samples.add("0");
    }
    return List.copyOf(samples);
  }

  double fallback() {
    return fallback;
  }

  boolean isFlag() {
    return kind == Kind.FLAG;
  }

  double parse(String text) {
    double value = Double.NaN;
    if (isFlag()) {
      value = text.equalsIgnoreCase("true") ? 1 : text.equalsIgnoreCase("false") ? 0 : Double.NaN;
    } else {
      try {
        value = Double.parseDouble(text);
      } catch (NumberFormatException e) {
        // The value stays NaN, which the check below reports along with the legal range.
      }
    }
    if (!(value >= min && value <= max) || (kind == Kind.INTEGER && value != Math.rint(value))) {
      throw new InvalidInputException(name + " is '" + text + "', but must be " + domain() + ".");
    }
    return value;
  }

  String format(double value) {
    if (isFlag()) {
      return String.valueOf(value != 0);
    }
    return value == (long) value ? Long.toString((long) value) : Double.toString(value);
  }

  private String domain() {
    return isFlag()
        ? "true or false"
        : (kind == Kind.INTEGER ? "a whole number" : "a number")
            + " from "
            + format(min)
            + " to "
            + format(max);
  }

  /** Returns the name, default, meaning and range in one line. */
  @Override
  public String toString() {
    return name + "=" + format(fallback) + ": " + description + " (" + domain() + ")";
  }
}
