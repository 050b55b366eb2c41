package mfx.commands;

import mfx.report.Report;
import org.jspecify.annotations.Nullable;

/** A function from data and options to a result. It reads and writes no standard stream. */
public interface Command extends Usage {
  /** Returns the command of a name, or null. */
  static @Nullable Command named(String name) {
    return switch (name) {
      case "analyze", "analyse" -> new AnalyzeCommand();
      case "field" -> new FieldCommand();
      case "each" -> new EachCommand();
      case "matrix" -> new MatrixCommand();
      case "rolling" -> new RollingCommand();
      default -> null;
    };
  }

  Report run(Args args, Caller caller);
}
