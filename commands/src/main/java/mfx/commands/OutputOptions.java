package mfx.commands;

import java.util.List;

/** The options that say where a result goes. */
public final class OutputOptions {
  public static final Flag FORCE =
      new Flag("force", "", "Let an output replace any file but an input.");
  public static final Flag REFIT =
      new Flag("fit", "RANGE", "Fit a result of analyze or field again, over MIN:MAX, all or auto.")
          .range();
  public static final List<Flag> FLAGS =
      List.of(
          new Flag(
              "format",
              "FORMAT",
              "What is printed: text (default) for a summary, or json or csv for all the figures."),
          new Flag(
              "report",
              "FILE.html",
              "Also write one self-contained page with the answers, tables and plots."),
          new Flag("output", "FILE", "Also save the result as .json, .csv or .xlsx.").repeated(),
          new Flag(
              "figures",
              "DIR",
              "Also write each plot into this folder, as wide as a journal's column."),
          new Flag(
                  "figure-format",
                  "LIST",
                  "The formats of those plots: some of svg, png and pdf. Default: svg,png.")
              .list()
              .repeated(),
          FORCE);

  private OutputOptions() {}
}
