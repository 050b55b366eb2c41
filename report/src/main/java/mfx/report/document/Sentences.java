package mfx.report.document;

import static mfx.api.Advice.option;
import static mfx.text.Numbers.exact;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import mfx.api.Advice;
import mfx.api.Data;
import mfx.text.MethodNames;
import mfx.text.Numbers;
import mfx.text.Words;

/** What every kind of result says about its data and settings. */
public final class Sentences {
  /** How a sentence advises the tests. */
  public static final Advice SURROGATES = option("surrogates", 199).inJava("a SurrogateTest");

  private Sentences() {}

  /** Returns the lines that state the columns, the span, the rows and the settings. */
  public static List<String> description(
      Document.Input input, Document.Invocation run, boolean field, String backend) {
    List<String> lines = new ArrayList<>();
    List<Data.Origin> series = input.series();
    if (series.size() <= 2) {
      for (int i = 0; i < series.size(); i++) {
        lines.add((i == 0 ? "x: " : "y: ") + label(series.get(i)));
      }
    } else {
      lines.add(
          columns(series)
              + ": "
              + Words.list(series.stream().map(Data.Origin::column).toList(), 12));
    }
    for (Data.Origin control :
        Objects.requireNonNullElse(input.controls(), List.<Data.Origin>of())) {
      lines.add("control: " + label(control));
    }
    String extent =
        field
            ? Numbers.shape(input.shape()).replace("x", " x ") + " cells"
            : input.rows()
                + " rows"
                + (input.from() == null ? "" : " from " + input.from() + " to " + input.to())
                + ", "
                + input.length()
                + " points";
    lines.add(
        String.format(
            "%s; transform %s, mean %s%s%s; backend %s",
            extent,
            input.transform(),
            run.mean(),
            series.size() > 1 ? ", cross " + run.cross() : "",
            run.boxes() == null ? "" : ", boxes " + run.boxes(),
            backend));
    lines.addAll(Objects.requireNonNullElse(input.notes(), List.of()));
    return lines;
  }

  /**
   * Returns a file's name without its folders, which mean nothing to a reader. A sheet's name in
   * brackets stays whole.
   */
  public static String fileName(String file) {
    int end = withoutPlace(file).length();
    return file.substring(Math.max(file.lastIndexOf('/', end), file.lastIndexOf('\\', end)) + 1);
  }

  /** Returns a file without the sheet or table in brackets after it. */
  public static String withoutPlace(String file) {
    return file.endsWith(")") && file.contains(" (")
        ? file.substring(0, file.lastIndexOf(" ("))
        : file;
  }

  public static String label(Data.Origin origin) {
    return new Data.Origin(fileName(origin.file()), origin.column(), null).label();
  }

  private static String columns(List<Data.Origin> series) {
    return series.size()
        + (series.get(0).file().isEmpty()
            ? " series"
            : " columns of " + fileName(series.get(0).file()));
  }

  public static String checksums(List<Data.Origin> origins) {
    return origins.stream()
        .filter(origin -> origin.sha256() != null)
        .map(
            origin ->
                fileName(origin.file()) + " has the SHA-256 checksum " + origin.sha256() + ". ")
        .distinct()
        .collect(Collectors.joining());
  }

  public static String data(Document.Input input, Document.Invocation run) {
    String series =
        input.series().size() > 2
            ? columns(input.series())
            : input.series().stream().map(Sentences::label).collect(Collectors.joining(" and "));
    return String.format(
        "The data were %s%s: %s values after the transform “%s”, with missing values set to “%s”"
            + " and %s rows dropped. %s%s%s%sThe mean was %s%s",
        series,
        input.from() == null ? "" : ", from " + input.from() + " to " + input.to(),
        Arrays.stream(input.shape()).mapToObj(Integer::toString).collect(Collectors.joining(" × ")),
        input.transform(),
        input.missing(),
        input.rowsDropped(),
        Objects.requireNonNullElse(input.notes(), List.<String>of()).stream()
            .filter(note -> note.startsWith("The mean cycle"))
            .map(note -> note + " ")
            .collect(Collectors.joining()),
        Objects.requireNonNullElse(input.controls(), List.<Data.Origin>of()).stream()
            .map(
                control ->
                    "In each box, the part of " + label(control) + " was removed (MF-DPXA). ")
            .collect(Collectors.joining()),
        run.boxes() == null ? "" : "The layout of the boxes was “" + run.boxes() + "”. ",
        checksums(input.origins()),
        run.mean().equals("keep") ? "kept" : "removed",
        input.series().size() > 1 ? ", and the cross box value was “" + run.cross() + "”. " : ". ");
  }

  public static String method(String method, double[] scales, String backend) {
    return String.format(
        "The method %s ran on the backend %s at %s scales, %s",
        MethodNames.of(method), backend, scales.length, Numbers.range(scales));
  }

  public static String orders(double[] q, Document.Invocation run) {
    return String.format(
        "The fit range was set to “%s”, and q took %s.",
        Objects.requireNonNullElse(run.refit(), run.fit()),
        q.length <= 7
            ? "the values "
                + Arrays.stream(q).mapToObj(Numbers::exact).collect(Collectors.joining(", "))
            : q.length + " values from " + exact(q[0]) + " to " + exact(q[q.length - 1]));
  }

  /**
   * Returns the command that repeats the run, quoted so that a POSIX shell takes every argument as
   * text.
   */
  public static String command(Document.Invocation run) {
    List<String> words = new ArrayList<>(run.command());
    if (run.refit() != null) {
      // The last of a repeated option wins.
      words.addAll(
          words.contains("--") ? words.indexOf("--") : words.size(), List.of("--fit", run.refit()));
    }
    return "mfx " + words.stream().map(Words::forShell).collect(Collectors.joining(" "));
  }
}
