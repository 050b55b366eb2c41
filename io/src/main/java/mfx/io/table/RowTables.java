package mfx.io.table;

import static mfx.api.Advice.option;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import mfx.api.InvalidInputException;
import mfx.io.cells.Cell.Content;
import mfx.io.cells.Hints;
import mfx.io.cells.Row;
import mfx.io.cells.RowQueue;
import mfx.io.cells.Rows;
import mfx.io.cells.TextRows;
import mfx.io.cells.Unwrapped;
import mfx.io.layout.Body;
import mfx.io.layout.Heading;
import mfx.io.layout.Layout;
import org.jspecify.annotations.Nullable;

/**
 * Finds the tables among rows of cells. They are read in one pass, straight into primitive arrays.
 */
final class RowTables {
  private final String file;
  private final RowQueue queue;
  private final char delimiter;
  private final Hints hints;
  private final ReadingNeeds needs;
  private final boolean from1904;

  /** A run of rows with one layout. It may turn out to be a table, a preamble or a footer. */
  private record Block(
      ColumnTable table, boolean settings, @Nullable InvalidInputException fault) {}

  RowTables(
      String file, Rows rows, char delimiter, Hints hints, ReadingNeeds needs, boolean from1904) {
    this.file = file;
    this.queue = new RowQueue(hints.wrapped() ? new Unwrapped(rows) : rows, hints.na());
    this.delimiter = delimiter;
    this.hints = hints;
    this.needs = needs;
    this.from1904 = from1904;
  }

  List<ColumnTable> read() throws IOException {
    List<String> notes = new ArrayList<>();
    String along = needs.along();
    if (along != null && !along.equals("1") && !along.equals("2")) {
      throw InvalidInputException.of(
          "%s is a table, and has no axis '%s'. Use %s for series that run down its columns, or %s"
              + " for series along its lines.",
          file, along, option("along", "1"), option("along", "2"));
    }
    if (needs.series() && !"1".equals(along) && queue.turnIfWide(along != null)) {
      notes.add("The lines of " + file + " were taken as series.");
    }
    List<Block> blocks = new ArrayList<>();
    int longest = 0;
    for (Layout layout;
        (layout = Layout.next(file, queue, delimiter == TextRows.BLANKS)) != null; ) {
      Block block = load(layout);
      blocks.add(block);
      longest = Math.max(longest, block.settings ? 0 : block.table.rows());
      if (block.fault != null && block.table.rows() >= Layout.FEWEST_ROWS && !block.settings) {
        break;
      }
    }
    List<ColumnTable> tables = new ArrayList<>();
    for (Block block : blocks) {
      ColumnTable table = block.table;
      boolean aside =
          longest >= Layout.FEWEST_ROWS && (block.settings || table.rows() < Layout.FEWEST_ROWS);
      if (block.fault != null
          && (!aside || (tables.isEmpty() && !block.settings))
          && tables.size() < Math.max(1, hints.table())) {
        throw block.fault;
      }
      if (table.rows() > 0 && aside) {
        notes.add(
            table.rows() == 1
                ? "Line " + table.lines()[0] + " of " + file + " was left out as a note."
                : String.format(
                    "Lines %s to %s of %s were left out as notes.",
                    table.lines()[0], table.lines()[table.rows() - 1], file));
      } else if (table.rows() > 0) {
        tables.add(table);
      }
    }
    if (tables.isEmpty()) {
      throw InvalidInputException.of(
          "%s is empty, or has no numbers. It needs a column of numbers; if it has one, name"
              + " the separator using %s.",
          file, option("delimiter"));
    }
    List<String> shown =
        notes.size() <= 4
            ? notes
            : List.of(notes.size() + " groups of lines of " + file + " were left out as notes.");
    tables.replaceAll(table -> table.with("", shown));
    return tables;
  }

  private @Nullable ColumnReader reader(Layout layout, Heading heading, Predicate<Heading> needed) {
    Content type = layout.type(heading.index());
    if (type == Content.DATE || type == Content.TIME) {
      return new DateColumn(heading, type == Content.DATE, hints.dateOrder());
    }
    if (type == Content.TEXT) {
      return new LabelColumn(heading);
    }
    return heading.index() == 0 || needed.test(heading) || !layout.isMeasured(heading.index())
        ? new NumberColumn(heading, hints.decimal(), layout.decimalMark, delimiter)
        : null;
  }

  private Block load(Layout layout) {
    List<Heading> headings = layout.headings;
    Predicate<Heading> needed = needs.among(headings);
    @Nullable ColumnReader[] readers = new ColumnReader[headings.size()];
    List<Column> columns = new ArrayList<>();
    for (Heading heading : headings) {
      readers[heading.index()] = reader(layout, heading, needed);
      columns.add(new Column.Unread(heading));
    }
    Body body = new Body(layout, queue, delimiter == TextRows.BLANKS);
    IntStream.Builder lineNumbers = IntStream.builder();
    Consumer<Row> cells =
        row -> {
          add(row, readers, columns, layout);
          lineNumbers.add(row.line);
        };
    InvalidInputException fault = RowBatch.readAll(body, cells, needs.threads());
    int[] lines = lineNumbers.build().toArray();
    int count = lines.length;
    for (int i = 0; i < readers.length && count > 0; i++) {
      ColumnReader reader = readers[i];
      try {
        Column read = reader == null ? columns.get(i) : reader.finish(lines);
        columns.set(
            i,
            layout.type(i) == Content.EMPTY
                    && read instanceof Column.Numbers numbers
                    && numbers.heading().key().isEmpty()
                ? new Column.Numbers(numbers.heading(), numbers.values(), numbers.starred(), true)
                : read);
      } catch (InvalidInputException e) {
        columns.set(i, new Column.Faulty(headings.get(i), e, layout.type(i)));
      }
      readers[i] = null;
    }
    boolean settings =
        layout.type(0) == Content.TEXT
            && (!layout.hasHeader() || headings.size() == 2)
            && count < 5000;
    return new Block(
        new ColumnTable(
            file,
            "",
            layout.title,
            columns,
            lines,
            body.blankLines,
            layout.above,
            notes(body),
            from1904),
        settings,
        fault);
  }

  private static void add(
      Row row, @Nullable ColumnReader[] readers, List<Column> columns, Layout layout) {
    for (int i = 0; i < readers.length; i++) {
      ColumnReader reader = readers[i];
      try {
        if (reader != null) {
          reader.add(row);
        }
      } catch (InvalidInputException e) {
        columns.set(i, new Column.Faulty(columns.get(i).heading(), e, layout.type(i)));
        readers[i] = null;
      }
    }
  }

  private List<String> notes(Body body) {
    List<String> notes = new ArrayList<>();
    if (body.comments + body.repeatedHeaders > 0) {
      notes.add(
          String.format(
              "Left out among the rows of %s: %s comments and %s repeated headers.",
              file, body.comments, body.repeatedHeaders));
    }
    if (!body.footer.isEmpty()) {
      notes.add(
          String.format(
              "The table in %s ends on line %s, before %s.",
              file, body.lastLine, Heading.quote(body.footer)));
    }
    return notes;
  }
}
