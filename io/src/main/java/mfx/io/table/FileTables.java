package mfx.io.table;

import static mfx.api.Advice.option;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import mfx.api.Advice;
import mfx.api.InvalidInputException;
import mfx.api.Message;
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
import mfx.io.container.ByteSource;
import mfx.io.container.Failures;
import mfx.io.layout.Heading;
import mfx.text.Words;

/**
 * The tables of a file in any format. The format is recognised by content, not by name.
 *
 * @param variables all the arrays of a binary file; an empty list for text and workbooks
 * @param unplaced the arrays that are in no table, because it is not known which way their series
 *     run
 */
public record FileTables(
    String file, List<ColumnTable> all, List<Variable> variables, List<Variable> unplaced) {
  /** The code of the warning that names a file's other tables or variables. */
  public static final String SEVERAL = "several-tables";

  public static FileTables open(ByteSource source, Hints hints, ReadingNeeds needs) {
    String file = source.name();
    try {
      List<Variable> variables = Variables.of(source);
      SheetRows sheet =
          variables == null ? Workbooks.sheet(source, hints.sheet(), hints.skip()) : null;
      String place =
          sheet == null || sheet.sheetName.isEmpty() ? source.member() : "sheet " + sheet.sheetName;
      if (variables != null) {
        hints.requireNoLines(file);
      }
      ArrayTables arrays = variables == null ? null : new ArrayTables(file, variables, needs);
      List<ColumnTable> found =
          arrays != null
              ? arrays.tables
              : sheet != null
                  ? new RowTables(file, sheet, '\t', hints, needs, sheet.from1904).read()
                  : text(source, hints, needs);
      List<ColumnTable> placed = new ArrayList<>();
      for (ColumnTable table : found) {
        placed.add(
            table.with(
                found.size() == 1 || variables != null
                    ? place
                    : (place.isEmpty() ? "" : place + ", ") + "table " + (placed.size() + 1),
                sheet == null ? source.unusedPart() : List.of()));
      }
      return new FileTables(
          file,
          placed,
          variables == null ? List.of() : variables,
          arrays == null ? List.of() : arrays.unplaced);
    } catch (IOException | RuntimeException e) {
      throw Failures.unreadable(file, e);
    }
  }

  private static List<ColumnTable> text(ByteSource source, Hints hints, ReadingNeeds needs)
      throws IOException {
    String file = source.name();
    if (ImageFile.matches(source)) {
      throw InvalidInputException.of(
          "%s is an image, not a table. Use %s.", file, Advice.command("field", "a FieldReader"));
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
   * Returns the table with a number from 1. For zero, it returns the table that has the wanted
   * columns, or else the first with a warning.
   *
   * @param wanted the names of the columns that will be used
   */
  public ColumnTable choose(int number, List<String> wanted, List<Warning> warnings) {
    if (needsAxis(number, wanted)) {
      throw InvalidInputException.of(
          "%s holds %s, and does not say along which axis its series run. Name the axis using %s,"
              + " or for a volume use %s.",
          file,
          Variable.describe(unplaced),
          option("along"),
          Advice.command("field", "a FieldReader"));
    }
    if (all.isEmpty()) {
      throw InvalidInputException.of(
          "%s holds no series, only %s. Check the file.", file, Variable.describe(variables));
    }
    if (!unplaced.isEmpty() && wanted.isEmpty()) {
      warnings.add(
          new Warning(
              SEVERAL,
              Message.format(
                  "%s also holds %s. To read that, name the axis of its series using %s.",
                  file, Variable.describe(unplaced), option("along"))));
    }
    if (number > all.size()) {
      throw new InvalidInputException(
          file + " has no table " + number + ". It has " + describe() + ".");
    }
    if (number > 0 || all.size() == 1) {
      ColumnTable chosen = all.get(Math.max(0, number - 1));
      return all.size() == 1 || chosen.title().isEmpty()
          ? chosen
          : chosen.with(
              chosen.place(),
              List.of(chosen.label() + " has the title " + Heading.quote(chosen.title()) + "."));
    }
    List<ColumnTable> named =
        all.stream()
            .filter(
                table ->
                    !variables.isEmpty()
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
              SEVERAL,
              Message.format(
                  "%s has %s. The first was read; choose using %s.",
                  file, describe(), option("table"))));
    }
    return (named.isEmpty() ? all : named).get(0);
  }

  /**
   * Returns whether the data that the user most likely means are an array whose series have no
   * known axis.
   */
  public boolean needsAxis(int number, List<String> wanted) {
    if (all.isEmpty() || unplaced.isEmpty()) {
      return !unplaced.isEmpty();
    }
    double placed = (double) all.get(0).rows() * all.get(0).columns().size();
    return unplaced.stream()
        .anyMatch(
            one ->
                wanted.isEmpty()
                    ? number == 0 && one.size() > placed
                    : wanted.stream().anyMatch(one.name()::equalsIgnoreCase));
  }

  private static String variableOf(Column column) {
    Heading.ArrayPart part = column.heading().part();
    return part == null || part.variable().isEmpty() ? column.heading().name() : part.variable();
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
                            + (!variables.isEmpty()
                                ? "of "
                                    + Words.list(
                                        table.columns().stream()
                                            .map(FileTables::variableOf)
                                            .distinct()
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
