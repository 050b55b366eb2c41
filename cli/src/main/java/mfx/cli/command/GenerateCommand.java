package mfx.cli.command;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import mfx.api.Data;
import mfx.api.Field;
import mfx.api.Message;
import mfx.commands.Args;
import mfx.commands.Flag;
import mfx.commands.Generator;
import mfx.commands.OutputOptions;
import mfx.commands.Outputs;
import mfx.files.OutputFiles;
import mfx.files.OutputKind;
import mfx.io.FieldReader;

/** The command {@code generate}, which writes synthetic data with known exponents. */
final class GenerateCommand implements Tool {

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
          cascade   a 2D or 3D measure: --p 0.1,0.2,0.3,0.4 --levels 9
          surface   a fractional Brownian surface: --hurst 0.7 --length 512
    """;
  }

  @Override
  public List<Flag> flags() {
    return Flag.all(
        Generator.FLAGS,
        List.of(
            new Flag("output", "FILE", "Write here instead: .csv or .npy."), OutputOptions.FORCE));
  }

  @Override
  public void run(Args args, Console console) throws IOException {
    String kind = Generator.kind(args);
    OutputFiles files = new OutputFiles(List.of()).withForce(args.has("force"));
    OutputKind data = OutputKind.of("a file of generated data");
    String output = args.text("output");
    Path file = output == null ? null : files.check(Path.of(output), data);
    if (file == null && Generator.isField(kind) && Boolean.getBoolean("mfx.cli.binaryToTerminal")) {
      throw args.misuse("A field is written as binary .npy. Give --output FILE, or redirect it.");
    }
    boolean binary =
        Generator.isField(kind) || (file != null && OutputFiles.extension(file).equals("npy"));
    if (file != null) {
      Outputs.requireFormat(
          file,
          binary ? List.of("npy") : List.of("csv", "txt"),
          Message.of("End it in .npy or, for series, in .csv."));
    }
    Data made = Generator.run(args, console);
    OutputFiles.Content content =
        made.isField()
            ? out -> FieldReader.writeNpy(Field.of(made.values().get(0), made.shape()), out)
            : series(made.values(), binary);
    if (file == null) {
      content.writeTo(console.bytes());
    } else {
      files.write(file, data, content);
    }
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
          // Jackson formats the numbers, because the digits of Double.toString differ between
          // versions of Java.
          out.write(
              com.fasterxml.jackson.core.io.NumberOutput.toString(series.get(column)[i], true)
                  .getBytes(StandardCharsets.US_ASCII));
          out.write(column == series.size() - 1 ? '\n' : ',');
        }
      }
    };
  }
}
