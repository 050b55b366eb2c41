package mfx.commands.embedded;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import mfx.api.Coordinate;
import mfx.api.Data;
import mfx.api.MethodResult;
import mfx.api.Warning;
import mfx.commands.Args;
import mfx.commands.OutputOptions;
import mfx.commands.Outputs;
import mfx.report.Report;
import mfx.study.Curves;
import mfx.study.Estimate;
import mfx.study.SubjectResult;
import mfx.text.MethodNames;
import mfx.text.Words;
import org.jspecify.annotations.Nullable;

/**
 * What a {@link Call} gave: either a result, or data. Exponents and arrays are those of the
 * headline method over the first fit range.
 */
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

  /** Returns the kind of result, such as {@code analyze} or {@code each}. */
  public String kind() {
    return requireNonNull(report).kind();
  }

  /** Returns the names of the result's tables, with the main one first. */
  public String[] tableNames() {
    return requireNonNull(report).tableNames().toArray(new String[0]);
  }

  /** Returns the table with one of the {@link #tableNames}. */
  public Columns table(String name) {
    return new Columns(requireNonNull(report).table(name));
  }

  /** Returns what the headline method found in a single series, pair or field, if there is one. */
  private Optional<MethodResult> headline() {
    return kind().equals("analyze") || kind().equals("field")
        ? Optional.of(requireNonNull(report).result().headline())
        : Optional.empty();
  }

  /**
   * Returns the curves of each row of {@code each}, by the headline method over the first fit
   * range. A row without that estimate has null.
   */
  private List<@Nullable Curves> curves() {
    List<SubjectResult> subjects = requireNonNull(report).subjects();
    // A short series may lack some fit ranges, so their order is taken from the fullest row.
    List<Estimate> all =
        subjects.stream()
            .map(SubjectResult::estimates)
            .max(Comparator.comparingInt(List::size))
            .orElse(List.of());
    if (all.isEmpty()) {
      return Collections.nCopies(subjects.size(), null);
    }
    Estimate main = all.get(MethodNames.headline(all.stream().map(Estimate::method).toList()));
    List<@Nullable Curves> curves = new ArrayList<>();
    for (SubjectResult subject : subjects) {
      curves.add(subject.estimate(main.method(), main.fit()).map(Estimate::curves).orElse(null));
    }
    return curves;
  }

  /** Returns the orders q, or none if the result has no single set of them. */
  public double[] orders() {
    return headline()
        .map(MethodResult::q)
        .or(() -> curves().stream().filter(Objects::nonNull).findFirst().map(Curves::q))
        .orElse(new double[0]);
  }

  /** Returns the scales of a single series, pair or field, and otherwise none. */
  public double[] scales() {
    return headline().map(method -> method.scales().values()).orElse(new double[0]);
  }

  /**
   * Returns F(q,s) of a single series, pair or field, one order after another, and otherwise none.
   *
   * @param series {@code xx}, {@code xy} or {@code yy}
   */
  public double[] fluctuations(String series) {
    return headline().stream()
        .map(one -> series.equals("xx") ? one.xx() : series.equals("yy") ? one.yy() : one.xy())
        .flatMap(scaling -> Arrays.stream(scaling.fluctuations().values()))
        .flatMapToDouble(Arrays::stream)
        .toArray();
  }

  /**
   * Returns h at one order: a single value, or one for each row of {@code each} with NaN where that
   * failed. It returns none if the order was not analysed, and for the other kinds of result.
   */
  public double[] exponentsAt(double order) {
    MethodResult single = headline().orElse(null);
    if (single != null) {
      int index = indexOf(order, single.q());
      return index < 0 ? new double[0] : new double[] {single.xy().h()[index]};
    }
    double[] orders = orders();
    int index = indexOf(order, orders);
    return index < 0 && orders.length > 0
        ? new double[0]
        : curves().stream().mapToDouble(one -> one == null ? Double.NaN : one.h()[index]).toArray();
  }

  private static int indexOf(double order, double[] orders) {
    for (int i = 0; i < orders.length; i++) {
      if (Math.abs(orders[i] - order) < 1e-9) {
        return i;
      }
    }
    return -1;
  }

  /** Returns the names of the axes on which the rows of {@code each} have coordinates. */
  public String[] axes() {
    return requireNonNull(report).subjects().stream()
        .limit(1)
        .flatMap(subject -> subject.at().stream())
        .map(Coordinate::axis)
        .toArray(String[]::new);
  }

  /**
   * Saves the result in the format of a file's extension, and returns the fault as {@link
   * Call#fault} does.
   */
  public String[] save(String file, boolean force) {
    return Fault.of(() -> requireNonNull(report).withForce(force).write(Path.of(file)), language);
  }

  /** Saves the figures into a folder, and returns the fault as {@link Call#fault} does. */
  public String[] saveFigures(String folder, String[] formats, boolean force) {
    return Fault.of(
        () ->
            requireNonNull(report).withForce(force).writeFigures(Path.of(folder), List.of(formats)),
        language);
  }

  /** Returns the warnings on the figures that {@link #saveFigures} has written. */
  public String[] figureWarnings(String folder, String[] formats) {
    List<String> words =
        List.of("load", "--figures=" + folder, "--figure-format=" + String.join(",", formats));
    return new Outputs(new Args(words, OutputOptions.FLAGS, Map.of()))
        .fontWarning(requireNonNull(report)).stream().toArray(String[]::new);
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

  /** Returns the data's times in microseconds since 1970, or none if they have no dates. */
  public double[] times() {
    return Arrays.stream(requireNonNull(data).times()).asDoubleStream().toArray();
  }
}
