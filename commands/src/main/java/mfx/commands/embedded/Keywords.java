package mfx.commands.embedded;

import static mfx.api.Advice.option;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import mfx.api.InvalidInputException;
import mfx.commands.Args;
import mfx.commands.Flag;

/** The keywords of a call with their values, which it turns into options. It is immutable. */
record Keywords(String command, List<Flag> flags, List<Value> values) {
  /** One value of a keyword: a single text, or the parts of a list or a range. */
  record Value(String keyword, List<String> parts) {}

  /** The pattern for one end of a range, which is a number or a duration such as 2s. */
  private static final String END_OF_RANGE = "-?[\\d.]+ ?[a-z]*";

  Optional<Flag> flag(String keyword) {
    String name = Language.flag(keyword);
    return flags.stream().filter(flag -> flag.name().equals(name)).findFirst();
  }

  Keywords with(String keyword, List<String> parts) {
    List<Value> more = new ArrayList<>(values);
    more.add(new Value(keyword, parts));
    return new Keywords(command, flags, more);
  }

  /**
   * Returns the options, as yet without data.
   *
   * @throws InvalidInputException if a keyword is unknown, or has the wrong number of values
   */
  Args parse() {
    List<String> words = new ArrayList<>(List.of(command));
    Set<String> seen = new HashSet<>();
    for (Value value : values) {
      Flag flag =
          flag(value.keyword)
              .orElseThrow(
                  () -> Args.unknown(command, Language.flag(value.keyword), value.keyword, flags));
      List<String> texts = texts(flag, value.parts);
      boolean isSwitch = flag.value().isEmpty();
      if (value.parts.isEmpty()
          || (!flag.repeats() && (texts.size() > 1 || !seen.add(flag.name())))
          || (isSwitch && !texts.get(0).matches("(?i)true|false|0|1"))) {
        throw InvalidInputException.of(
            "%s takes %s, but was given %s.",
            option(flag.name()),
            isSwitch ? "true or false" : "one value, " + flag.value(),
            value.parts);
      }
      for (String text : texts) {
        if (!isSwitch || text.matches("(?i)true|1")) {
          words.add("--" + flag.name() + (isSwitch ? "" : "=" + text));
        }
      }
    }
    return new Args(words, flags, Map.of());
  }

  /**
   * Turns the parts of a keyword's value into the values of its flag. The two ends of a range, such
   * as 4 and 16, become the one value "4:16". Parts that are whole ranges already, such as "4:16"
   * and "auto", each become a value.
   */
  private static List<String> texts(Flag flag, List<String> parts) {
    if (flag.joiner().equals(",")) {
      return List.of(String.join(",", parts));
    }
    if (!flag.joiner().equals(":")
        || !parts.stream().allMatch(part -> part.matches(END_OF_RANGE))) {
      return parts;
    }
    long step = stepOf(parts);
    if (step <= 0) {
      return List.of(String.join(":", parts));
    }
    // A sequence, such as R's 4:16 or Python's range(4, 17), stands for the range that it spans.
    String range = parts.get(0) + ":" + parts.get(parts.size() - 1);
    return List.of(step == 1 || !flag.value().contains("STEP") ? range : range + ":" + step);
  }

  /** Returns the step between three or more evenly spaced whole numbers, and otherwise zero. */
  private static long stepOf(List<String> parts) {
    if (parts.size() < 3 || !parts.stream().allMatch(part -> part.matches("-?\\d{1,10}"))) {
      return 0;
    }
    long[] numbers = parts.stream().mapToLong(Long::parseLong).toArray();
    long step = numbers[1] - numbers[0];
    return IntStream.range(1, numbers.length).allMatch(i -> numbers[i] - numbers[i - 1] == step)
        ? step
        : 0;
  }
}
