package mfx.report;

import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import mfx.api.Data;
import mfx.api.Field;

/** What a reader gets from a report: its CSV rows and the curves of its page. */
final class Shown {
  private Shown() {}

  /** One curve of a plot, with its points as the page shows them under the pointer. */
  record Curve(String figure, String axes, String label, List<String[]> points) {
    double[] x() {
      return points.stream().mapToDouble(point -> Double.parseDouble(point[2])).toArray();
    }

    double[] y() {
      return points.stream().mapToDouble(point -> Double.parseDouble(point[3])).toArray();
    }
  }

  static String text(Report report) {
    return String.join("\n", report.answer());
  }

  static void assertSays(String text, String... phrases) {
    Stream.of(phrases)
        .forEach(phrase -> assertTrue(text.contains(phrase), phrase + " is not in: " + text));
  }

  static String page(Report report) {
    try {
      Path file = Files.createTempFile("report", ".html");
      report.writeHtml(file);
      String page = Files.readString(file);
      Files.delete(file);
      return page;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  static JsonNode json(Report report) {
    try {
      StringWriter out = new StringWriter();
      report.writeJson(out);
      return new ObjectMapper().readTree(out.toString());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Returns the rows of the CSV, each as its cells by heading. */
  static List<Map<String, String>> csv(Report report) {
    try {
      StringWriter out = new StringWriter();
      report.writeCsv(out);
      return de.siegmar.fastcsv.reader.CsvReader.builder().ofNamedCsvRecord(out.toString()).stream()
          .map(de.siegmar.fastcsv.reader.NamedCsvRecord::getFieldsAsMap)
          .toList();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Returns the values of the rows that have all these cells, given as heading=text. */
  static double[] values(List<Map<String, String>> rows, String... cells) {
    return rows.stream()
        .filter(
            row ->
                Stream.of(cells)
                    .map(cell -> cell.split("=", 2))
                    .allMatch(cell -> cell[1].equals(row.get(cell[0]))))
        .mapToDouble(
            row -> row.get("value").isEmpty() ? Double.NaN : Double.parseDouble(row.get("value")))
        .toArray();
  }

  static List<Curve> curves(Report report) {
    List<Curve> curves = new ArrayList<>();
    for (String figure : page(report).split("<figure", -1)) {
      Matcher caption = Pattern.compile("<desc>(.*?)</desc>").matcher(figure);
      String name = caption.find() ? caption.group(1) : "";
      Pattern.compile("data-axes=\"([^\"]*)\" data-points=\"([^\"]+)\" data-trace=\"([^\"]*)\"")
          .matcher(figure)
          .results()
          .forEach(
              found ->
                  curves.add(
                      new Curve(
                          name,
                          found.group(1),
                          found.group(3),
                          Stream.of(found.group(2).split(";", -1))
                              .map(point -> point.split(" ", -1))
                              .toList())));
    }
    return curves;
  }

  /** Returns the first curve with this label on these axes, given as horizontal|vertical. */
  static Curve curve(List<Curve> curves, String axes, String label) {
    return curves.stream()
        .filter(curve -> curve.axes.equals(axes) && curve.label.equals(label))
        .findFirst()
        .orElseThrow(
            () ->
                new AssertionError(
                    axes
                        + " "
                        + label
                        + " is not among "
                        + curves.stream().map(curve -> curve.axes + " " + curve.label).toList()));
  }

  /** Saves a report as JSON, and opens it again. */
  static Report reopened(Report report) {
    try {
      return Report.read(
          new ByteArrayInputStream(
              json(report).toString().getBytes(java.nio.charset.StandardCharsets.UTF_8)),
          "saved");
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Returns what each figure shows, by its name. */
  static JsonNode plots(Report report) throws IOException {
    StringWriter out = new StringWriter();
    report.writePlots(out);
    return new ObjectMapper().readTree(out.toString());
  }

  /** Returns a square map of heights as a reader gives it after the transform diff. */
  static Data ofHeights(double[] heights, int side) {
    double[] differences =
        IntStream.range(0, (side - 1) * (side - 1))
            .map(i -> i / (side - 1) * side + i % (side - 1))
            .mapToDouble(
                i -> heights[i + side + 1] - heights[i + side] - heights[i + 1] + heights[i])
            .toArray();
    return Data.of(Field.of(differences, side - 1, side - 1))
        .withGivenFields(List.of(Field.of(heights, side, side)))
        .withHistory(new Data.History(side, 0, null, null, "diff", "error", List.of()));
  }
}
