package mfx.spi;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import mfx.api.InvalidInputException;
import org.jspecify.annotations.Nullable;

/** The checked values of a detrender's parameters, with defaults filled in. Immutable. */
public final class Arguments {
  private final List<Parameter> parameters;
  private final double[] values;

  private Arguments(List<Parameter> parameters, double[] values) {
    this.parameters = parameters;
    this.values = values;
  }

  /**
   * Parses the values that a user gave for some parameters.
   *
   * @param parameters the detrender's parameters
   * @param given the text of each value, by parameter name
   * @return the values, with a default for each one that was not given
   * @throws InvalidInputException for an unknown name, or a value out of range
   */
  public static Arguments of(List<Parameter> parameters, Map<String, String> given) {
    List<String> known = new ArrayList<>();
    double[] values = new double[parameters.size()];
    for (Parameter parameter : parameters) {
      String text = given.get(parameter.name());
      values[known.size()] = text == null ? parameter.fallback() : parameter.parse(text);
      known.add(parameter.name());
    }
    for (String key : given.keySet()) {
      if (!known.contains(key)) {
        throw new InvalidInputException(
            String.format(
                "There is no parameter '%s'. %s",
                key,
                known.isEmpty()
                    ? "This detrender takes none."
                    : "Known: " + String.join(", ", known) + "."));
      }
    }
    return new Arguments(List.copyOf(parameters), values);
  }

  /**
   * Reads a real parameter.
   *
   * @param name the parameter's name
   * @return its value
   * @throws IllegalArgumentException if the detrender does not declare it
   */
  public double number(String name) {
    for (int i = 0; i < values.length; i++) {
      if (parameters.get(i).name().equals(name)) {
        return values[i];
      }
    }
    throw new IllegalArgumentException("'" + name + "' is not declared in parameters()");
  }

  /**
   * Reads a whole-number parameter.
   *
   * @param name the parameter's name
   * @return its value
   * @throws IllegalArgumentException if the detrender does not declare it
   */
  public int integer(String name) {
    return (int) number(name);
  }

  /**
   * Reads a parameter that is true or false.
   *
   * @param name the parameter's name
   * @return its value
   * @throws IllegalArgumentException if the detrender does not declare it
   */
  public boolean flag(String name) {
    return number(name) != 0;
  }

  /** {@return the values as text, in declared order and without the flags that are off} */
  public Map<String, String> asText() {
    Map<String, String> text = new LinkedHashMap<>();
    for (int i = 0; i < values.length; i++) {
      Parameter parameter = parameters.get(i);
      if (!parameter.isFlag() || values[i] != 0) {
        text.put(parameter.name(), parameter.format(values[i]));
      }
    }
    return text;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Arguments arguments && asText().equals(arguments.asText());
  }

  @Override
  public int hashCode() {
    return asText().hashCode();
  }

  @Override
  public String toString() {
    return asText().toString();
  }
}
