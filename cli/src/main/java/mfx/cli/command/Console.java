package mfx.cli.command;

import java.io.BufferedOutputStream;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import mfx.api.Message;
import mfx.api.Warning;
import mfx.commands.Args;
import mfx.commands.Caller;
import mfx.commands.Flag;
import mfx.commands.FlagWording;
import mfx.commands.Outputs;
import mfx.io.Input;
import mfx.report.Report;
import mfx.text.Words;

/**
 * The three standard streams. A result is written to standard output, as text ({@code out}) or as
 * binary data ({@code bytes}). Warnings, progress and errors are written to standard error.
 *
 * @param bars whether progress bars are shown
 */
public record Console(InputStream in, OutputStream bytes, Writer out, PrintWriter err, boolean bars)
    implements Caller {
  enum Format {
    TEXT,
    JSON,
    CSV
  }

  /** Returns a console on the given streams, which writes UTF-8. */
  public static Console of(InputStream in, OutputStream out, OutputStream err) {
    return of(in, out, StandardCharsets.UTF_8, err, StandardCharsets.UTF_8);
  }

  private static Console of(
      InputStream in, OutputStream out, Charset outCharset, OutputStream err, Charset errCharset) {
    OutputStream buffered = new BufferedOutputStream(out, 1 << 16);
    return new Console(
        in,
        buffered,
        TerminalText.writer(buffered, outCharset),
        new PrintWriter(TerminalText.writer(err, errCharset), true),
        true);
  }

  /**
   * Returns the console of this process. It writes UTF-8 to a file or a pipe, and a terminal's own
   * encoding to a terminal.
   */
  public static Console ofThisProcess() {
    return of(
        System.in,
        new FileOutputStream(FileDescriptor.out),
        TerminalText.encodingOf("stdout", System::getProperty, TerminalText::isInteractive),
        new FileOutputStream(FileDescriptor.err),
        TerminalText.encodingOf("stderr", System::getProperty, TerminalText::isInteractive));
  }

  Console withoutBars() {
    return new Console(in, bytes, out, err, false);
  }

  /** Parses a command line, in which {@code -} is standard input. */
  Args parse(List<String> words, List<Flag> flags) {
    return new Args(words, flags, Map.of("-", Input.of(in, "standard input")));
  }

  @Override
  public void tell(Message line) {
    err.println(Words.printable(line.text(FlagWording.MFX)));
  }

  @Override
  public Progress start(String things, long count) {
    return bars ? new Bar(things, count, err) : share -> {};
  }

  /** Checks the output files, runs the work, and writes its result to them and to the console. */
  void deliver(Args args, Supplier<Report> work) throws IOException {
    Format format = args.choice("format", Format.TEXT);
    Outputs outputs = new Outputs(args);
    Report report = outputs.labelled(work.get());
    // Collecting the warnings can fail, and that must happen before anything is written.
    List<Warning> warnings = report.warnings();
    // Files are written first, so that they are not lost if a reader closes the pipe early.
    try {
      outputs.write(report);
      outputs.fontWarning(report).ifPresent(this::tell);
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
      tell(Message.format("warning %s: %s", warning.code(), warning.content()));
    }
  }
}
