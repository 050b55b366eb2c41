package mfx.commands;

import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import mfx.api.Analysis;
import mfx.api.BoxLayout;
import mfx.api.Config;
import mfx.api.Cross;
import mfx.api.Fit;
import mfx.api.Mean;
import mfx.api.Plugins;
import mfx.api.Scales;
import mfx.api.Split;

/** The options that configure an {@link Analysis}. */
public final class AnalysisOptions {
  public static final Flag FIT =
      new Flag(
              "fit",
              "RANGE",
              "MIN:MAX, all, or auto for the longest range without a crossover. Default: up to a"
                  + " tenth of the length; all scales for fields. One that starts below the default"
                  + " scales extends them.")
          .range();
  public static final Flag METHOD =
      new Flag(
              "method",
              "METHOD",
              "backward, centered, forward, or NAME[:key=value,...] such as dfa:order=2; mfx"
                  + " plugins lists them. Default: those three and dfa; backward for fields.")
          .repeated();
  public static final Flag SEED = new Flag("seed", "N", "Seeds all random numbers. Default: 1.");
  public static final List<Flag> MATHEMATICS =
      List.of(
          METHOD,
          new Flag(
                  "scales",
                  "SCALES",
                  "16,32,64; MIN:MAX for every whole number; or MIN:MAX:COUNT, log-spaced. For"
                      + " fields also 8x16,16x32. Default: ten a decade, up to a quarter of the"
                      + " length.")
              .list(),
          new Flag("q", "ORDERS", "-4,0,2 or MIN:MAX:STEP. Default: -4:4:0.25.").list(),
          FIT.repeated(),
          new Flag("cross", "FORM", "The box value of a pair: abs (default), cov or signed."),
          new Flag("mean", "MEAN", "remove (default), or keep for a measure such as a cascade."));
  public static final Flag BOXES =
      new Flag(
          "boxes",
          "LAYOUT",
          "both (default): from the front and the back; front; or overlap, for a box at every"
              + " point.");

  static final Flag CONTROL =
      new Flag(
              "control",
              "[FILE:]COLUMN",
              "A common driver, from the first file or another, whose part is removed in each box.")
          .repeated();

  public static final List<Flag> VARIANTS =
      List.of(
          BOXES,
          CONTROL,
          new Flag("split", "trend", "Also analyse the rising and the falling boxes apart."),
          new Flag(
                  "lags",
                  "MIN:MAX[:STEP]",
                  "Also give rho at these lags; at a positive one, x leads. Write --lags=-10:10.")
              .range());

  public static final List<Flag> INSTALLATION =
      List.of(
          new Flag("config", "FILE", "Settings, in the place of mfx.properties."),
          new Flag("plugins", "DIR", "A folder of a plugin's jars or classes.").repeated());
  public static final Flag BACKEND = new Flag("backend", "NAME", "cpu, opencl or auto (default).");

  public static final List<Flag> PLATFORM =
      Flag.all(
          List.of(BACKEND, new Flag("threads", "N", "Default: one a processor.")), INSTALLATION);

  private AnalysisOptions() {}

  public static Config config(Args args) {
    String file = args.text("config");
    return file == null ? Config.load() : Config.load(Path.of(file));
  }

  public static Plugins plugins(Args args) {
    return args.has("plugins")
        ? Plugins.inFolders(args.all("plugins").stream().map(Path::of).toList())
        : Plugins.installed();
  }

  /**
   * Returns an analysis with the platform's options, after reporting any plugin that failed to
   * load, and any setting that nothing reads.
   */
  public static Analysis platform(Args args, Caller caller) {
    Plugins plugins = plugins(args);
    Config config = config(args);
    for (List<String> problems : List.of(plugins.problems(), plugins.unknownKeys(config))) {
      for (String problem : problems) {
        caller.tell("warning: " + problem);
      }
    }
    Analysis analysis = Analysis.of(config, plugins).withCancellation(caller::isCancelled);
    String backend = args.text("backend");
    analysis = backend == null ? analysis : analysis.withBackend(backend);
    return args.has("threads") ? analysis.withThreads(args.integer("threads", 1)) : analysis;
  }

  public static Analysis analysis(Args args, Caller caller) {
    return args.once("analysis", () -> configured(args, caller));
  }

  private static Analysis configured(Args args, Caller caller) {
    Analysis base =
        platform(args, caller)
            .withMethods(args.all("method").toArray(new String[0]))
            .withFit(fit(args))
            .withCross(args.choice("cross", Cross.ABS));
    base =
        args.apply(
            base.withBoxes(args.choice("boxes", BoxLayout.BOTH))
                .withSplit(args.choice("split", Split.NONE)),
            "lags",
            "whole numbers, as in -10:10 or -60:60:5",
            AnalysisOptions::withLags);
    Analysis analysis =
        args.apply(base, "q", "like -4,0,2 or MIN:MAX:STEP", AnalysisOptions::withOrders);
    String scales = args.text("scales");
    analysis = scales == null ? analysis : analysis.withScales(Scales.parse(scales));
    return args.has("mean") ? analysis.withMean(args.choice("mean", Mean.REMOVE)) : analysis;
  }

  private static Analysis withOrders(Analysis analysis, String text) {
    if (!text.contains(":")) {
      return analysis.withQ(Args.split(text, ","));
    }
    double[] range = Args.counted(Args.split(text, ":"), 3);
    return analysis.withQRange(range[0], range[1], range[2]);
  }

  private static Analysis withLags(Analysis analysis, String text) {
    long[] range =
        Stream.of(text.split(":", -1)).map(String::strip).mapToLong(Integer::parseInt).toArray();
    long step = range.length == 3 ? range[2] : 1;
    if (range.length > 3 || step < 1 || range[0] > range[1]) {
      throw new IllegalArgumentException();
    }
    return analysis.withLags(
        LongStream.iterate(range[0], lag -> lag <= range[1], lag -> lag + step)
            .limit(100_000)
            .mapToInt(lag -> (int) lag)
            .toArray());
  }

  public static Fit fit(Args args) {
    return Fit.parse(Objects.requireNonNullElse(args.text("fit"), "default"));
  }
}
