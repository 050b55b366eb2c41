package mfx.commands;

import org.jspecify.annotations.Nullable;

/** Every command, by its name. */
public final class Commands {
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
}
