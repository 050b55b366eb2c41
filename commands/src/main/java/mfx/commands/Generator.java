package mfx.commands;

import static mfx.api.Advice.option;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import mfx.api.Data;
import mfx.api.Field;
import mfx.api.Mean;
import mfx.api.Message;
import mfx.io.Transform;
import mfx.simulation.Arfima;
import mfx.simulation.Cascade;
import mfx.simulation.FractionalNoise;
import mfx.simulation.FractionalSurface;
import mfx.simulation.PairProcess;
import mfx.simulation.SeriesPair;
import mfx.text.Numbers;

/** Makes synthetic data with known exponents. */
public final class Generator {
  public static final List<Flag> FLAGS =
      List.of(
          new Flag(
              "length",
              "N",
              "The points of a series (default: 65536), or the cells along each side of a surface"
                  + " (default: 512)."),
          new Flag("hurst", "H[,H]", "The Hurst exponent, above 0 and below 1. Default: 0.5.")
              .list(),
          new Flag("rho", "R", "The correlation at lag zero. Default: 0."),
          new Flag(
                  "d",
                  "D[,D]",
                  "The memory of each ARFIMA series, above 0 and below 0.5. Default: 0.1,0.4.")
              .list(),
          new Flag(
              "coupling",
              "W",
              "Couples two ARFIMA series that have their own noises, by a weight from 0.5 to 1. By"
                  + " default they share one noise."),
          new Flag(
                  "p",
                  "SHARES",
                  "binomial: the first child's share in each series. cascade: 4 or 8 shares that"
                      + " sum to 1, in row-major order.")
              .list(),
          new Flag("dim", "D", "2 (default) or 3, for a cascade with the default shares."),
          new Flag("levels", "K", "2^K cells on each axis. Default: 16, 9 or 6 by dimension."),
          AnalysisOptions.SEED);

  private static final Map<String, List<String>> OPTIONS =
      Map.of(
          "fgn",
          List.of("hurst", "length"),
          "bfbm",
          List.of("hurst", "rho", "length"),
          "arfima",
          List.of("d", "coupling", "length"),
          "surface",
          List.of("hurst", "length"),
          "binomial",
          List.of("p", "levels"),
          "cascade",
          List.of("p", "dim", "levels"));

  private Generator() {}

  /** Returns the kind of data that is asked for, after checking that the options apply to it. */
  public static String kind(Args args) {
    String kind =
        args.operands(1, 1, "one of fgn, bfbm, arfima, binomial, cascade and surface").get(0);
    List<String> own = OPTIONS.get(kind);
    if (own == null) {
      throw args.misuse(
          "There is no kind '" + kind + "'. Known: fgn, bfbm, arfima, binomial, cascade, surface.");
    }
    for (Flag flag : FLAGS) {
      if (args.has(flag.name())
          && !own.contains(flag.name())
          && !flag.equals(AnalysisOptions.SEED)) {
        throw args.misuse(Message.format("%s does not apply to %s.", option(flag.name()), kind));
      }
    }
    return kind;
  }

  /** Returns whether a kind of data is a field, and not one or two series. */
  public static boolean isField(String kind) {
    return kind.equals("cascade") || kind.equals("surface");
  }

  /** Returns the data, and tells the caller their theoretical exponents. */
  public static Data run(Args args, Caller caller) {
    String kind = kind(args);
    return switch (kind) {
      case "cascade" -> Data.of(cascade(args, caller));
      case "surface" -> Data.of(surface(args, caller));
      case "binomial" -> Data.of(binomial(args, caller));
      default -> Data.of(random(kind, args, caller));
    };
  }

  private static Field surface(Args args, Caller caller) {
    FractionalSurface process = FractionalSurface.of(args.numbers("hurst", "0.5", 1)[0]);
    int side = args.integer("length", 512);
    Field heights = process.sample(side, side, args.seed());
    caller.tell(
        Message.format(
            "Theory, with %s: H = %s along every axis.",
            option("transform", Transform.DIFF), Numbers.fixed(process.hurst(), 4)));
    return heights;
  }

  private static List<double[]> random(String kind, Args args, Caller caller) {
    double[] memory =
        kind.equals("arfima")
            ? args.numbers("d", "0.1,0.4", 1, 2)
            : kind.equals("fgn")
                ? args.numbers("hurst", "0.5", 1)
                : args.numbers("hurst", "0.5", 1, 2);
    double second = memory[memory.length - 1];
    PairProcess process =
        !kind.equals("arfima")
            ? FractionalNoise.of(memory[0], second, args.numbers("rho", "0", 1)[0])
            : args.has("coupling")
                ? Arfima.coupled(memory[0], second, args.numbers("coupling", "1", 1)[0])
                : Arfima.commonNoise(memory[0], second);
    SeriesPair pair = process.sample(args.integer("length", 1 << 16), args.seed());
    caller.tell(
        Double.isNaN(process.hurstXy())
            ? "Theory: none for different memories that are coupled."
            : "Theory: "
                + (kind.equals("fgn") ? "h" : "h_xy")
                + "(q) = "
                + Numbers.fixed(process.hurstXy(), 4)
                + " for every q.");
    return kind.equals("fgn") ? List.of(pair.x()) : List.of(pair.x(), pair.y());
  }

  private static List<double[]> binomial(Args args, Caller caller) {
    List<Cascade> measures =
        Arrays.stream(args.numbers("p", "0.3,0.4", 1, 2)).mapToObj(Cascade::binomial).toList();
    List<double[]> series =
        measures.stream()
            .map(measure -> measure.field(args.integer("levels", 16)).cells())
            .toList();
    tellTheory(measures.get(0), measures.get(measures.size() - 1), caller);
    return series;
  }

  private static Field cascade(Args args, Caller caller) {
    int dimension = args.integer("dim", 2);
    double[] shares =
        args.numbers(
            "p",
            dimension == 3 ? "0.07,0.09,0.11,0.12,0.13,0.14,0.16,0.18" : "0.1,0.2,0.3,0.4",
            4,
            8);
    if (args.has("dim") && dimension != (shares.length == 4 ? 2 : 3)) {
      throw args.misuse(
          Message.format("%s must be 2, with 4 shares, or 3, with 8.", option("dim")));
    }
    Cascade cascade = Cascade.of(shares);
    Field field = cascade.field(args.integer("levels", shares.length == 4 ? 9 : 6));
    tellTheory(cascade, cascade, caller);
    return field;
  }

  private static void tellTheory(Cascade x, Cascade y, Caller caller) {
    caller.tell(
        Message.format(
            "Theory, with %s: %s.",
            option("mean", Mean.KEEP),
            IntStream.of(-4, -2, 0, 2, 4)
                .mapToObj(
                    q -> (x.equals(y) ? "h(" : "h_xy(") + q + ") = " + Numbers.fixed(x.h(y, q), 4))
                .collect(Collectors.joining(", "))));
  }
}
