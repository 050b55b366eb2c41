package mfx.report.output;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import mfx.api.Message;
import mfx.report.Table;
import mfx.report.document.Grid;
import mfx.report.document.Sheet;
import mfx.report.document.TidyCsv;
import mfx.report.document.View;
import mfx.report.json.JsonOutput;
import mfx.text.SeriesNames;
import mfx.text.Words;

/**
 * A view with the wording of its messages, which is all that any format needs.
 *
 * @param wording spells the advice in a message for the front end
 */
public record Rendering(View view, Function<Message, String> wording) {
  public List<String> answer() {
    return view.answer().stream().map(wording).toList();
  }

  /** Returns the whole tables, and last one of the answers, the description and the warnings. */
  public List<String> tableNames() {
    return Stream.concat(
            view.sheets().stream().filter(sheet -> !sheet.isEmpty()).map(Sheet::name),
            Stream.of("answers"))
        .toList();
  }

  /** Returns the table of a name, if there is one. */
  public Optional<Table> table(String name) {
    return (name.equals("answers") ? Stream.<Sheet<?>>of(answers()) : view.sheets().stream())
        .filter(sheet -> sheet.name().equals(name) && !sheet.isEmpty())
        .findFirst()
        .map(sheet -> sheet.table(wording));
  }

  private Sheet<Message> answers() {
    List<Message> lines = new ArrayList<>(view.answer());
    view.description().forEach(line -> lines.add(Message.of(line)));
    view.warnings()
        .forEach(one -> lines.add(Message.of("warning ", one.code(), ": ", one.content())));
    return new Sheet<>("answers", lines).column("text", line -> line);
  }

  private List<Table> tables() {
    return Stream.concat(
            view.sheets().stream().filter(sheet -> !sheet.isEmpty()), Stream.of(answers()))
        .map(sheet -> sheet.table(wording))
        .toList();
  }

  public void writeWorkbook(OutputStream out) throws IOException {
    Workbook.write(tables(), out);
  }

  public void writeTables(Writer out) throws IOException {
    JsonOutput.write(tables(), wording, out);
  }

  public void writeJson(Writer out) throws IOException {
    JsonOutput.write(view.document(), wording, out);
  }

  public void writePlots(Writer out) throws IOException {
    Map<String, Record> plots = new LinkedHashMap<>();
    Drawing.byName(view).forEach((name, figure) -> plots.put(name, figure.data()));
    JsonOutput.write(plots, wording, out);
  }

  public void writeCsv(Writer out) throws IOException {
    TidyCsv csv = new TidyCsv(out, wording);
    try {
      view.write(csv);
    } catch (UncheckedIOException e) {
      throw requireNonNull(e.getCause());
    }
    csv.flush();
  }

  public void writeText(Writer out) throws IOException {
    for (String paragraph : answer()) {
      out.write(Words.wrapped(paragraph, 2));
    }
    out.write('\n');
    for (String line : view.description()) {
      out.write(Words.wrapped(line, 2));
    }
    for (Grid grid : Stream.concat(view.tables().stream(), view.tests().stream()).toList()) {
      grid.print(out);
    }
    out.flush();
  }

  /** Returns the page, on which files are named without the folders that they share. */
  public String html() {
    Map<String, String> names = SeriesNames.ofFiles(view.origins());
    return Page.of(
        view,
        message -> {
          String text = wording.apply(message);
          for (Map.Entry<String, String> name : names.entrySet()) {
            text =
                name.getKey().isEmpty()
                    ? text
                    : text.replace(
                        SeriesNames.withoutPlace(name.getKey()),
                        SeriesNames.withoutPlace(name.getValue()));
          }
          return text;
        });
  }
}
