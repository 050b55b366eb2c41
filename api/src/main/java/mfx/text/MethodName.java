package mfx.text;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;

/**
 * A method as text, such as {@code dma:theta=0x0.5}, taken apart.
 *
 * @param arguments for each key, one value or a value for each axis
 */
public record MethodName(String detrender, Map<String, List<String>> arguments) {
  private static final Map<String, String> ALIASES =
      Map.of(
          "backward",
          "dma:theta=0",
          "centered",
          "dma:theta=0.5",
          "centred",
          "dma:theta=0.5",
          "forward",
          "dma:theta=1");

  /** Takes a method apart, or throws what {@code refusal} makes of the reason why it cannot. */
  public static MethodName parse(String text, Function<String, RuntimeException> refusal) {
    String plain = text.replace(" ", "").toLowerCase(Locale.ROOT);
    String full = ALIASES.getOrDefault(plain, plain);
    int colon = full.indexOf(':');
    Map<String, List<String>> arguments = new LinkedHashMap<>();
    for (String item : colon < 0 ? new String[0] : full.substring(colon + 1).split(",", -1)) {
      int equals = item.indexOf('=');
      if (equals < 1) {
        throw refusal.apply(
            String.format(
                "Method '%s': '%s' is not of the form key=value. Write NAME:key=value,key=value,"
                    + " with a decimal point in numbers.",
                text, item));
      }
      if (arguments.put(
              item.substring(0, equals), List.of(item.substring(equals + 1).split("x", -1)))
          != null) {
        throw refusal.apply(
            String.format(
                "Method '%s': '%s' is given twice. Give it once.",
                text, item.substring(0, equals)));
      }
    }
    return new MethodName(colon < 0 ? full : full.substring(0, colon), arguments);
  }

  /**
   * Returns whether this is the other's detrender with all its arguments, however their numbers are
   * spelled. A flag that is left out is off.
   */
  public boolean hasAllOf(MethodName other) {
    boolean same = detrender.equals(other.detrender);
    for (Map.Entry<String, List<String>> argument : other.arguments.entrySet()) {
      List<String> theirs = argument.getValue();
      List<String> mine = arguments.getOrDefault(argument.getKey(), List.of("false"));
      for (int axis = 0; axis < Math.max(mine.size(), theirs.size()); axis++) {
        same &= sameValue(mine.get(axis % mine.size()), theirs.get(axis % theirs.size()));
      }
    }
    return same;
  }

  private static boolean sameValue(String a, String b) {
    try {
      return a.equals(b) || Double.parseDouble(a) == Double.parseDouble(b);
    } catch (NumberFormatException e) {
      return false;
    }
  }
}
