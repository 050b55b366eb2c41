package mfx.cli.command;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import mfx.api.Field;
import mfx.commands.AnalysisOptions;
import mfx.commands.Args;
import mfx.commands.Flag;
import mfx.commands.Outputs;
import mfx.files.OutputFiles;
import mfx.files.OutputKind;
import mfx.io.FieldReader;
import mfx.simulation.Arfima;
import mfx.simulation.Cascade;
import mfx.simulation.FractionalNoise;
import mfx.simulation.PairProcess;
import mfx.simulation.SeriesPair;
import mfx.text.Numbers;

/** {@code mfx generate}. */
final class GenerateCommand implements Tool {
  private static final Map<String, List<String>> OPTIONS =
      Map.of(
          "fgn",
          List.of("hurst", "length"),
          "bfbm",
          List.of("hurst", "rho", "length"),
          "arfima",
          List.of("d", "coupling", "length"),
          "binomial",
          List.of("p", "levels"),
          "cascade",
          List.of("p", "dim", "levels"));

  @Override
  public String operands() {
    return "KIND";
  }

  @Override
  public String description() {
    return """
    Writes synthetic data to standard output, as CSV or, for a field, .npy. The
        theoretical exponent goes to standard error.

          fgn       fractional Gaussian noise: --hurst 0.7
          bfbm      two correlated ones: --hurst 0.3,0.6 --rho 0.4
          arfima    two components with common noise, --d 0.1,0.4, or coupled,
                    --d 0.4 --coupling 0.8
          binomial  one or two binomial measures: --p 0.3,0.4 --levels 16
          cascade   a 2D or 3D measure: --p 0.1,0.2,0.3,0.4 --levels 9 --output x.npy
    """;
  }

  @Override
  public List<Flag> flags() {
    return List.of(
        new Flag("length", "N", "Default: 65536."),
        new Flag("hurst", "H[,H]", "Above 0 and below 1. Default: 0.5.").list(),
        new Flag("rho", "R", "The correlation at lag zero. Default: 0."),
        new Flag("d", "D[,D]", "Above 0 and below 0.5. Default: 0.1,0.4.").list(),
        new Flag(
            "coupling",
            "W",
            "From 0.5 to 1, with a noise for each series. Default: one common noise."),
        new Flag(
                "p",
                "SHARES",
                "binomial: the first child's share in each series. cascade: 4 or 8 shares that sum"
                    + " to 1, in row-major order.")
            .list(),
        new Flag("dim", "D", "2 (default) or 3, for a cascade with the default shares."),
        new Flag("levels", "K", "2^K cells on each axis. Default: 16, 9 or 6 by dimension."),
        AnalysisOptions.SEED,
        new Flag("output", "FILE", "Write here instead: .csv or .npy."),
        Outputs.FORCE);
  }

  @Override
  public void run(Args args, Console console) throws IOException {
    String kind = args.operands(1, 1, "one of fgn, bfbm, arfima, binomial and cascade").get(0);
    List<String> own = OPTIONS.get(kind);
    if (own == null) {
      throw args.misuse(
          "There is no kind '" + kind + "'. Known: fgn, bfbm, arfima, binomial, cascade.");
    }
    for (Flag flag : flags()) {
      if (args.has(flag.name())
          && !own.contains(flag.name())
          && !List.of("seed", "output", "force").contains(flag.name())) {
        throw args.misuse("--" + flag.name() + " does not apply to " + kind + ".");
      }
    }
    OutputFiles files = new OutputFiles(List.of()).withForce(args.has("force"));
    OutputKind data = OutputKind.of("a file of generated data");
    String output = args.text("output");
    Path file = output == null ? null : files.check(Path.of(output), data);
    if (file == null && kind.equals("cascade") && Boolean.getBoolean("mfx.cli.binaryToTerminal")) {
      throw args.misuse("A field is written as binary .npy. Give --output FILE, or redirect it.");
    }
    boolean binary =
        kind.equals("cascade") || (file != null && OutputFiles.extension(file).equals("npy"));
    if (file != null) {
      Outputs.requireFormat(
          file,
          binary ? List.of("npy") : List.of("csv", "txt"),
          "End it in .npy or, for series, in .csv.");
    }
    OutputFiles.Content content =
        kind.equals("cascade")
            ? cascade(args, console)
            : series(
                kind.equals("binomial") ? binomial(args, console) : random(kind, args, console),
                binary);
    if (file == null) {
      content.writeTo(console.bytes());
    } else {
      files.write(file, data, content);
    }
  }

  private static List<double[]> random(String kind, Args args, Console console) {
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
    console.tell(
        Double.isNaN(process.hurstXy())
            ? "Theory: none for different memories that are coupled."
            : "Theory: "
                + (kind.equals("fgn") ? "h" : "h_xy")
                + "(q) = "
                + Numbers.fixed(process.hurstXy(), 4)
                + " for every q.");
    return kind.equals("fgn") ? List.of(pair.x()) : List.of(pair.x(), pair.y());
  }

  private static List<double[]> binomial(Args args, Console console) {
    List<Cascade> measures =
        Arrays.stream(args.numbers("p", "0.3,0.4", 1, 2)).mapToObj(Cascade::binomial).toList();
    List<double[]> series =
        measures.stream()
            .map(measure -> measure.field(args.integer("levels", 16)).cells())
            .toList();
    tellTheory(measures.get(0), measures.get(measures.size() - 1), console);
    return series;
  }

  private static OutputFiles.Content cascade(Args args, Console console) {
    int dimension = args.integer("dim", 2);
    double[] shares =
        args.numbers(
            "p",
            dimension == 3 ? "0.07,0.09,0.11,0.12,0.13,0.14,0.16,0.18" : "0.1,0.2,0.3,0.4",
            4,
            8);
    if (args.has("dim") && dimension != (shares.length == 4 ? 2 : 3)) {
      throw args.misuse("--dim must be 2, with 4 shares, or 3, with 8.");
    }
    Cascade cascade = Cascade.of(shares);
    Field field = cascade.field(args.integer("levels", shares.length == 4 ? 9 : 6));
    tellTheory(cascade, cascade, console);
    return out -> FieldReader.writeNpy(field, out);
  }

  private static void tellTheory(Cascade x, Cascade y, Console console) {
    console.tell(
        "Theory, with --mean keep: "
            + IntStream.of(-4, -2, 0, 2, 4)
                .mapToObj(
                    q -> (x.equals(y) ? "h(" : "h_xy(") + q + ") = " + Numbers.fixed(x.h(y, q), 4))
                .collect(Collectors.joining(", "))
            + ".");
  }

  private static OutputFiles.Content series(List<double[]> series, boolean binary) {
    if (binary) {
      int width = series.size();
      int length = series.get(0).length;
      double[] rows =
          IntStream.range(0, width * length)
              .mapToDouble(i -> series.get(i % width)[i / width])
              .toArray();
      return out ->
          FieldReader.writeNpy(
              width == 1 ? Field.of(rows, length) : Field.of(rows, length, width), out);
    }
    return out -> {
      out.write((series.size() == 1 ? "x\n" : "x,y\n").getBytes(StandardCharsets.US_ASCII));
      for (int i = 0; i < series.get(0).length; i++) {
        for (int column = 0; column < series.size(); column++) {
          // The JDK's own digits differ between its versions.
          out.write(
              com.fasterxml.jackson.core.io.NumberOutput.toString(series.get(column)[i], true)
                  .getBytes(StandardCharsets.US_ASCII));
          out.write(column == series.size() - 1 ? '\n' : ',');
        }
      }
    };
  }
}
