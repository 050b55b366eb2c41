package mfx.io.table;

import static mfx.api.Advice.option;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import mfx.api.Advice;
import mfx.api.InvalidInputException;
import mfx.api.Warning;
import mfx.io.array.ImageFile;
import mfx.io.array.Variable;
import mfx.io.array.Variables;
import mfx.io.cells.Delimiter;
import mfx.io.cells.Encoding;
import mfx.io.cells.Hints;
import mfx.io.cells.SheetRows;
import mfx.io.cells.TextRows;
import mfx.io.cells.Workbooks;
import mfx.io.container.Source;
import mfx.io.layout.Heading;
import mfx.text.Words;

/**
 * The tables of a file in any format. The format is recognised by content, not by name.
 *
 * @param arrays whether they are groups of arrays, which a column's name chooses among
 */
public record Tables(List<Table> all, boolean arrays) {
  public static Tables open(Source source, Hints hints, Needs needs) {
    String file = source.name();
    try {
      List<Variable> variables = Variables.of(source);
      SheetRows sheet =
          variables == null ? Workbooks.sheet(source, hints.sheet(), hints.skip()) : null;
      String place =
          sheet == null || sheet.sheetName.isEmpty() ? source.member() : "sheet " + sheet.sheetName;
      if (variables != null && (hints.skip() > 0 || hints.wrapped())) {
        throw new InvalidInputException(
            String.format(
                "%s holds arrays, not lines. Leave out %s and %s.",
                file, option("skip"), option("wrapped")));
      }
      List<Table> found =
          variables != null
              ? ArrayTables.of(file, variables, needs)
              : sheet != null
                  ? new RowTables(file, sheet, '\t', hints, needs, sheet.from1904).read()
                  : text(source, hints, needs);
      List<Table> placed = new ArrayList<>();
      for (Table table : found) {
        placed.add(
            table.with(
                found.size() == 1 || variables != null
                    ? place
                    : (place.isEmpty() ? "" : place + ", ") + "table " + (placed.size() + 1),
                List.of()));
      }
      return new Tables(placed, variables != null);
    } catch (IOException | RuntimeException e) {
      throw Source.unreadable(file, e);
    }
  }

  private static List<Table> text(Source source, Hints hints, Needs needs) throws IOException {
    String file = source.name();
    if (ImageFile.matches(source)) {
      throw new InvalidInputException(
          file
              + " is an image, not a table. Use "
              + Advice.command("field", "a FieldReader")
              + ".");
    }
    Encoding text = Encoding.of(source, hints.encoding(), hints.skip());
    char delimiter =
        hints.delimiter() != null ? hints.delimiter() : Delimiter.of(file, text.head(), hints);
    return new RowTables(
            file,
            new TextRows(file, text.reader(), delimiter, text.head()),
            delimiter,
            hints,
            needs,
            false)
        .read();
  }

  /**
   * Returns the table of a number from one or, for zero, the first.
   *
   * @param wanted the names of the columns that will be used
   */
  public Table choose(int number, List<String> wanted, List<Warning> warnings) {
    String file = all.get(0).file();
    if (number > all.size()) {
      throw new InvalidInputException(
          file + " has no table " + number + ". It has " + describe() + ".");
    }
    if (number > 0 || all.size() == 1) {
      Table chosen = all.get(Math.max(0, number - 1));
      return all.size() == 1 || chosen.title().isEmpty()
          ? chosen
          : chosen.with(
              chosen.place(),
              List.of(chosen.label() + " has the title " + Heading.quote(chosen.title()) + "."));
    }
    List<Table> named =
        all.stream()
            .filter(
                table ->
                    arrays
                        && table.columns().stream()
                            .anyMatch(
                                column -> wanted.stream().anyMatch(column.heading()::isNamed)))
            .toList();
    if (named.size() > 1) {
      throw new InvalidInputException(
          String.format(
              "In %s, %s differ in length or rate. It has %s. Choose series of one length, or"
                  + " resample one.",
              file, String.join(" and ", wanted), describe()));
    }
    if (named.isEmpty()) {
      warnings.add(
          new Warning(
              "several-tables",
              String.format(
                  "%s has %s. The first was read; choose using %s.",
                  file, describe(), option("table"))));
    }
    return (named.isEmpty() ? all : named).get(0);
  }

  private String describe() {
    return all.size()
        + (all.size() == 1 ? " table: " : " tables: ")
        + Words.list(
            all.stream()
                .map(
                    table ->
                        table.rows()
                            + " rows "
                            + (arrays
                                ? "of "
                                    + Words.list(
                                        table.columns().stream()
                                            .map(column -> column.heading().name())
                                            .toList(),
                                        6)
                                : "from line "
                                    + table.lines()[0]
                                    + (table.title().isEmpty()
                                        ? ""
                                        : " under " + Heading.quote(table.title()))))
                .toList(),
            8);
  }
}
