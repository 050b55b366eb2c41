package mfx.cli.command;

import java.io.BufferedOutputStream;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import mfx.cli.output.TextOutput;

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

  public void tell(String line) {
    err.println(TextOutput.printable(line));
  }
}
