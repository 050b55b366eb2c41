package mfx.io.table;

import static mfx.api.Advice.option;

import java.io.IOException;
import java.io.InputStreamReader;
import java.util.ArrayList;
import java.util.List;
import mfx.api.InvalidInputException;
import mfx.api.Warning;
import mfx.io.array.Variable;
import mfx.io.array.Variables;
import mfx.io.cells.Delimiter;
import mfx.io.cells.Encoding;
import mfx.io.cells.Hints;
import mfx.io.cells.Rows;
import mfx.io.cells.SheetRows;
import mfx.io.cells.TextRows;
import mfx.io.container.Source;
import mfx.io.container.Zip;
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
      Zip zip = source.archive();
      String place = source.member();
      List<Table> found;
      if (variables != null) {
        found = ArrayTables.of(file, variables, needs);
      } else if (zip != null) {
        SheetRows rows = new SheetRows(file, zip, hints.sheet());
        place = rows.sheetName.isEmpty() ? place : "sheet " + rows.sheetName;
        found = new RowTables(file, rows, '\t', hints, needs, rows.countsFrom1904()).read();
      } else {
        Encoding text = Encoding.of(source, hints.encoding());
        char delimiter =
            hints.delimiter() != null ? hints.delimiter() : Delimiter.of(file, text.head(), hints);
        Rows rows =
            new TextRows(
                file,
                new InputStreamReader(source.stream(), text.charset()),
                delimiter,
                text.head());
        found = new RowTables(file, rows, delimiter, hints, needs, false).read();
      }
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
      return all.get(Math.max(0, number - 1));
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
                                : "from line " + table.lines()[0]))
                .toList(),
            8);
  }
}
