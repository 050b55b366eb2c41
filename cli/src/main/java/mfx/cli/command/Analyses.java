package mfx.cli.command;

import mfx.api.Analysis;
import mfx.api.Data;
import mfx.flags.Args;
import mfx.flags.FlagWording;
import mfx.report.Report;
import mfx.simulation.SurrogateTest;
import org.jspecify.annotations.Nullable;

/** Runs an analysis with word of how long it takes. */
final class Analyses {
  private Analyses() {}

  /** Says before a long run that it will be one. */
  static void caution(Analysis analysis, Data data, Console console) {
    analysis.caution(data).ifPresent(sentence -> console.tell("note: " + FlagWording.of(sentence)));
  }

  static Report report(
      Analysis analysis, @Nullable SurrogateTest test, Data data, Args args, Console console) {
    caution(analysis, data, console);
    if (test == null) {
      return Report.of(analysis.analyze(data), data);
    }
    try (Progress progress =
        new Progress(
            "surrogates",
            (long) args.integer("surrogates", 0) * test.kinds(data).size(),
            args,
            console)) {
      return Report.of(test.withProgress(progress).infer(data), data);
    }
  }
}
