package mfx.cli.command;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import mfx.api.Advice;
import mfx.api.Warning;
import mfx.commands.Args;
import mfx.commands.Caller;
import mfx.commands.Flag;
import mfx.commands.FlagWording;
import mfx.commands.Outputs;
import mfx.io.Input;
import mfx.report.Report;
import mfx.text.Words;

/** The three standard streams. Results go out, as text or as bytes; everything else goes to err. */
public record Console(InputStream in, OutputStream bytes, Writer out, PrintWriter err, boolean bars)
    implements Caller {
  enum Format {
    TEXT,
    JSON,
    CSV
  }

  public static Console of(InputStream in, OutputStream out, OutputStream err) {
    OutputStream buffered = new BufferedOutputStream(out, 1 << 16);
    return new Console(
        in,
        buffered,
        new OutputStreamWriter(buffered, StandardCharsets.UTF_8),
        new PrintWriter(new OutputStreamWriter(err, StandardCharsets.UTF_8), true),
        true);
  }

  Console withoutBars() {
    return new Console(in, bytes, out, err, false);
  }

  /** Parses a command line, in which {@code -} is standard input. */
  Args parse(List<String> words, List<Flag> flags) {
    return new Args(words, flags, Map.of("-", Input.of(in, "standard input")));
  }

  @Override
  public void tell(String line) {
    err.println(Words.printable(Advice.spell(line, FlagWording.MFX)));
  }

  @Override
  public Progress start(String things, long count) {
    return bars ? new Bar(things, count, err) : share -> {};
  }

  /** Checks where a result is to go, has it made, and writes it there. */
  void deliver(Args args, Supplier<Report> work) throws IOException {
    Format format = args.choice("format", Format.TEXT);
    Outputs outputs = new Outputs(args);
    Report report = outputs.labelled(work.get());
    // A fault in the result itself must come before any output.
    List<Warning> warnings = report.warnings();
    // Files first: they must not be lost to a reader that closes the pipe early.
    try {
      outputs.write(report);
    } finally {
      if (format == Format.JSON) {
        report.writeJson(out);
      } else if (format == Format.CSV) {
        report.description().forEach(this::tell);
        report.writeCsv(out);
      } else {
        report.writeText(out);
      }
      warn(warnings);
    }
  }

  void warn(List<Warning> warnings) {
    for (Warning warning : warnings) {
      tell("warning " + warning.code() + ": " + warning.message());
    }
  }
}
