package mfx.cli.command;

import java.io.BufferedOutputStream;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import mfx.api.Warning;
import mfx.io.Input;
import mfx.text.Words;

/** The three standard streams. Results go out, as text or as bytes; everything else goes to err. */
public record Console(InputStream in, OutputStream bytes, Writer out, PrintWriter err) {
  public static Console of(InputStream in, OutputStream out, OutputStream err) {
    OutputStream buffered = new BufferedOutputStream(out, 1 << 16);
    return new Console(
        in,
        buffered,
        new OutputStreamWriter(buffered, StandardCharsets.UTF_8),
        new PrintWriter(new OutputStreamWriter(err, StandardCharsets.UTF_8), true));
  }

  /** Returns the files that operands name; {@code -} is standard input. */
  List<Input> inputs(List<String> operands) {
    List<Input> inputs = new ArrayList<>();
    for (String operand : operands) {
      inputs.add(operand.equals("-") ? Input.of(in, "standard input") : Input.of(Path.of(operand)));
    }
    return inputs;
  }

  public void tell(String line) {
    err.println(Words.printable(line));
  }

  void warn(List<Warning> warnings) {
    for (Warning warning : warnings) {
      tell("warning " + warning.code() + ": " + warning.message());
    }
  }
}
