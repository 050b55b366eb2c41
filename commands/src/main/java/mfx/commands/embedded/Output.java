package mfx.commands.embedded;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import mfx.api.Data;
import mfx.api.MethodResult;
import mfx.api.Warning;
import mfx.report.Report;
import mfx.text.Words;
import org.jspecify.annotations.Nullable;

/** What a {@link Call} gave: a result, or data. */
public final class Output {
  private interface Writing {
    void to(Writer out) throws IOException;
  }

  private final @Nullable Report report;
  private final @Nullable Data data;
  private final Language language;
  private final List<Warning> warnings;

  Output(Report report, Language language) {
    this.report = report;
    this.language = language;
    data = null;
    warnings = report.warnings();
  }

  Output(Data data, Language language) {
    this.data = data;
    this.language = language;
    report = null;
    warnings = data.warnings();
  }

  private static String written(Writing writing) {
    StringWriter out = new StringWriter();
    try {
      writing.to(out);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return out.toString();
  }

  /** Returns each warning as its code, a colon and its message. */
  public String[] warnings() {
    return warnings.stream()
        .map(warning -> warning.code() + ": " + warning.message(language))
        .toArray(String[]::new);
  }

  /**
   * Returns the result as the {@code answer} in words, as all the {@code text} for a terminal, as
   * {@code html}, or as the JSON of the whole ({@code json}), its {@code tables} or its {@code
   * plots}.
   */
  public String as(String form) {
    Report result = requireNonNull(report);
    return switch (form) {
      case "answer" ->
          result.answer().stream()
              .map(sentence -> Words.wrapped(sentence, 2))
              .collect(Collectors.joining());
      case "text" -> result.toString();
      case "html" -> result.html();
      case "tables" -> written(result::writeTables);
      case "plots" -> written(result::writePlots);
      default -> written(result::writeJson);
    };
  }

  /**
   * Returns the orders q and then as many exponents, of the pair or the only series, by the
   * headline method over the first fit range. Other kinds of result give none.
   */
  public double[] exponents() {
    if (!List.of("analyze", "field").contains(requireNonNull(report).kind())) {
      return new double[0];
    }
    MethodResult headline = report.result().headline();
    return DoubleStream.concat(Arrays.stream(headline.q()), Arrays.stream(headline.xy().h()))
        .toArray();
  }

  /**
   * Saves the result in the format of a file's extension, and returns the fault as {@link
   * Call#fault} does.
   */
  public String[] save(String file, boolean force) {
    return Fault.of(() -> requireNonNull(report).withForce(force).write(Path.of(file)), language);
  }

  /** Does the same for the figures, in a folder. */
  public String[] saveFigures(String folder, String[] formats, boolean force) {
    return Fault.of(
        () ->
            requireNonNull(report).withForce(force).writeFigures(Path.of(folder), List.of(formats)),
        language);
  }

  /** Returns the names of the data's series. */
  public String[] names() {
    return requireNonNull(data).names().toArray(new String[0]);
  }

  /** Returns the length of each of the data's axes. */
  public int[] shape() {
    return requireNonNull(data).shape();
  }

  /** Returns one series, or a field's cells in row-major order. */
  public double[] values(int index) {
    return requireNonNull(data).values().get(index);
  }

  /** Returns the data's microseconds since 1970; none if they have no dates. */
  public double[] times() {
    return Arrays.stream(requireNonNull(data).times()).asDoubleStream().toArray();
  }
}
