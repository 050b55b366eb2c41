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
              "The scales over which h is fitted: MIN:MAX in points or as durations such as 2s:20s;"
                  + " all; or auto for the longest range without a crossover. The default ends at a"
                  + " tenth of the length, and takes all scales for a field. If the range starts"
                  + " below the default scales, smaller scales are added.")
          .range();
  public static final Flag METHOD =
      new Flag(
              "method",
              "METHOD",
              "The detrending method: backward, centered or forward DMA, or NAME[:key=value,...]"
                  + " such as dfa:order=2. The command mfx plugins lists them. By default those"
                  + " three and dfa run on series, and backward on fields.")
          .repeated();
  public static final Flag SEED =
      new Flag("seed", "N", "The seed of all random numbers. Default: 1.");
  public static final List<Flag> MATHEMATICS =
      List.of(
          METHOD,
          new Flag(
                  "scales",
                  "SCALES",
                  "The box sizes: a list such as 16,32,64; MIN:MAX for every whole number; or"
                      + " MIN:MAX:COUNT for sizes that are evenly spaced in logarithm. Durations"
                      + " such as 1s:30s:10 work too, and for fields sides such as 8x16,16x32. The"
                      + " default is ten a decade, up to a quarter of the length.")
              .list(),
          new Flag(
                  "q",
                  "ORDERS",
                  "The orders of the moments: a list such as -4,0,2, or MIN:MAX:STEP. Default:"
                      + " -4:4:0.25.")
              .list(),
          FIT.repeated(),
          new Flag(
              "cross",
              "FORM",
              "How a box's value is formed from a pair's residuals: abs (default) is the mean"
                  + " absolute product, cov the absolute mean product, and signed the mean"
                  + " product."),
          new Flag(
              "mean",
              "MEAN",
              "What to do with the mean: remove (default), or keep for a measure such as a"
                  + " cascade."));
  public static final Flag BOXES =
      new Flag(
          "boxes",
          "LAYOUT",
          "Where boxes are cut: both (default) from the front and from the back, front from the"
              + " front alone, or overlap at every point.");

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
          new Flag(
              "split",
              "trend",
              "Also analyse the boxes in which x rises apart from those in which it falls."),
          new Flag(
                  "lags",
                  "MIN:MAX[:STEP]",
                  "Also give rho at these lags, as in --lags=-10:10. At a positive lag, x leads.")
              .range());

  public static final List<Flag> INSTALLATION =
      List.of(
          new Flag("config", "FILE", "A file of settings to read instead of mfx.properties."),
          new Flag("plugins", "DIR", "A folder of a plugin's jars or classes.").repeated());
  public static final Flag BACKEND =
      new Flag("backend", "NAME", "Where the arithmetic runs: cpu, opencl or auto (default).");

  public static final List<Flag> PLATFORM =
      Flag.all(
          List.of(
              BACKEND,
              new Flag(
                  "threads",
                  "N",
                  "The most threads that work at once. The default is one for each processor.")),
          INSTALLATION);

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
