package mfx.commands;

import static java.util.Objects.requireNonNull;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** Every command, by its name. */
public final class Commands {
  /** The names of all the commands. */
  static final List<String> NAMES =
      List.of("analyze", "field", "each", "matrix", "rolling", "compare");

  private Commands() {}

  /** Returns the command of a name, or null. */
  public static @Nullable Command named(String name) {
    return switch (name) {
      case "analyze", "analyse" -> new AnalyzeCommand();
      case "field" -> new FieldCommand();
      case "each" -> new EachCommand();
      case "matrix" -> new MatrixCommand();
      case "rolling" -> new RollingCommand();
      case "compare" -> new CompareCommand();
      default -> null;
    };
  }

  /** Returns whether an option is a switch, which takes no value, in the commands that have it. */
  public static boolean isSwitch(String option) {
    return NAMES.stream()
        .flatMap(name -> requireNonNull(named(name)).flags().stream())
        .anyMatch(flag -> flag.name().equals(option) && flag.value().isEmpty());
  }
}
