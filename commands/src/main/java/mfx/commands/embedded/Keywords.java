package mfx.commands.embedded;

import static mfx.api.Advice.option;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import mfx.api.InvalidInputException;
import mfx.commands.Args;
import mfx.commands.Flag;
import mfx.io.Input;

/** Collects a function's data and keywords, and turns them into the words of a command line. */
final class Keywords {
  private record Value(String keyword, List<String> parts) {}

  private final String command;
  private final List<Flag> flags;
  private final List<Value> values = new ArrayList<>();
  private final List<String> operands = new ArrayList<>();
  private final Map<String, Supplier<Input>> given = new HashMap<>();

  Keywords(String command, List<Flag> flags) {
    this.command = command;
    this.flags = flags;
  }

  Optional<Flag> flag(String keyword) {
    String name = Language.flag(keyword);
    return flags.stream().filter(flag -> flag.name().equals(name)).findFirst();
  }

  void addOperand(String word) {
    operands.add(word);
  }

  void addValue(String keyword, List<String> parts) {
    values.add(new Value(keyword, parts));
  }

  /** Returns the word that stands for some data in memory. No file can have it as its name. */
  String wordFor(Supplier<Input> data) {
    String word = "\0" + given.size();
    given.put(word, data);
    return word;
  }

  boolean hasDataInMemory() {
    return !given.isEmpty();
  }

  Args args() {
    List<String> words = new ArrayList<>(List.of(command));
    Set<String> seen = new HashSet<>();
    for (Value value : values) {
      Flag flag =
          flag(value.keyword)
              .orElseThrow(
                  () -> Args.unknown(command, Language.flag(value.keyword), value.keyword, flags));
      // A range is a list of numbers, and a list of texts is so many ranges.
      boolean joined =
          flag.joiner().equals(",")
              || (flag.joiner().equals(":")
                  && value.parts.stream().allMatch(part -> part.matches("-?[\\d.]+")));
      List<String> texts = joined ? List.of(String.join(flag.joiner(), value.parts)) : value.parts;
      if (value.parts.isEmpty()
          || (!flag.repeats() && (texts.size() > 1 || !seen.add(flag.name())))
          || (flag.value().isEmpty() && !texts.get(0).matches("(?i)true|false|0|1"))) {
        throw new InvalidInputException(
            String.format(
                "%s takes %s, but was given %s.",
                option(flag.name()),
                flag.value().isEmpty() ? "true or false" : "one value, " + flag.value(),
                value.parts));
      }
      texts.stream()
          .filter(text -> !flag.value().isEmpty() || text.matches("(?i)true|1"))
          .forEach(
              text -> words.add("--" + flag.name() + (flag.value().isEmpty() ? "" : "=" + text)));
    }
    operands.stream().map(word -> word.startsWith("-") ? "./" + word : word).forEach(words::add);
    Map<String, Input> inputs = new HashMap<>();
    given.forEach((word, data) -> inputs.put(word, data.get()));
    return new Args(words, flags, inputs);
  }
}
