package mfx.cli.command;

import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiFunction;
import mfx.api.InvalidInputException;
import mfx.api.Warning;
import mfx.cli.document.Document;
import mfx.cli.io.Source;
import mfx.cli.series.Dates;
import mfx.cli.series.Preparation;
import mfx.cli.series.Selection;
import mfx.cli.series.Transform;
import mfx.cli.table.Column;
import mfx.cli.table.Hints;
import mfx.cli.table.Table;
import org.jspecify.annotations.Nullable;

/**
 * The options that turn files into series. Constructing this checks them, before any file is read.
 */
final class SeriesOptions {
  static final List<Flag> COLUMNS =
      List.of(
          new Flag(
              "x",
              "COLUMN",
              "A name, or a number from 1. Alone on one file, it analyses that series. Default: the"
                  + " only columns of numbers, or a quote file's closing price."),
          new Flag("y", "COLUMN", "The second series, from the second file if there are two."));
  static final List<Flag> SPELLING =
      List.of(
          new Flag(
              "delimiter",
              "MARK",
              "comma, semicolon, tab, space, none or one character. Default: found from the file."),
          new Flag("decimal", "MARK", "point or comma. Default: found from the column."),
          new Flag(
              "encoding",
              "NAME",
              "Such as windows-1251. Default: UTF-8, UTF-16 or windows-1252, found from the file."),
          new Flag(
              "sheet",
              "SHEET",
              "The name or number of a workbook's sheet. Default: the first with data."));
  static final List<Flag> ROWS =
      Flag.all(
          List.of(
              new Flag("from", "DATE", "The first date to use, as in 2020-01-31."),
              new Flag("to", "DATE", "The last date to use."),
              new Flag(
                  "transform",
                  "NAME",
                  "none (default), diff, log-return or volatility. Prices need one."),
              new Flag(
                  "missing",
                  "WHAT",
                  "drop (default) the row from all series, error, or interpolate."),
              new Flag("date-order", "ORDER", "dmy, mdy or ymd, where the dates leave it open.")),
          SPELLING);

  private static final Map<String, Character> MARKS =
      Map.of(
          "comma",
          ',',
          "point",
          '.',
          "dot",
          '.',
          "semicolon",
          ';',
          "tab",
          '\t',
          "\\t",
          '\t',
          "space",
          ' ',
          "none",
          '\u001f');

  /** Series with the account of where they came from. */
  record Data(Preparation.Prepared series, Document.Input input) {
    List<double[]> values() {
      return series.values();
    }
  }

  private final Args args;
  private final Console console;
  private final Hints hints;
  private final Preparation preparation;
  private final boolean checksums;

  SeriesOptions(Args args, Console console, boolean checksums) {
    this(
        args,
        console,
        checksums,
        new Preparation(
            date(args, "from", Long.MIN_VALUE),
            date(args, "to", Long.MAX_VALUE),
            args.choice("missing", Preparation.Missing.DROP),
            args.choice("transform", Transform.NONE)));
  }

  SeriesOptions(Args args, Console console, boolean checksums, Preparation preparation) {
    this.args = args;
    this.console = console;
    this.checksums = checksums;
    this.preparation = preparation;
    hints = hints(args);
    if (preparation.from() > preparation.to()) {
      throw new InvalidInputException("--from is after --to. Swap them.");
    }
  }

  private static long date(Args args, String name, long fallback) {
    return args.has(name)
        ? Objects.requireNonNull(
            args.parsed(
                name,
                "an ISO date such as 2020-01-31",
                text -> Dates.parse(text, name.equals("to"))))
        : fallback;
  }

  static Hints hints(Args args) {
    return new Hints(
        mark(
            args,
            "delimiter",
            "comma, semicolon, tab, space, none or one of , ; | : ~ ^ !",
            ",;|:~^!\t \u001f"),
        mark(args, "decimal", "point or comma", ".,"),
        args.has("date-order") ? args.choice("date-order", Hints.DateOrder.YMD) : null,
        args.has("encoding")
            ? args.parsed(
                "encoding", "the name of a character set, such as windows-1251", Charset::forName)
            : null,
        args.text("sheet"));
  }

  private static @Nullable Character mark(Args args, String name, String form, String allowed) {
    return !args.has(name)
        ? null
        : args.parsed(
            name,
            form,
            text ->
                allowed.charAt(
                    allowed.indexOf(
                        MARKS.getOrDefault(text, text.length() == 1 ? text.charAt(0) : '\0'))));
  }

  /** Loads one series or a pair. */
  Data load(List<String> files) {
    return load(
        files,
        (file, table) -> {
          String x = args.text("x");
          String y = args.text("y");
          if (files.size() == 2) {
            String wanted = file == 0 ? x : y;
            return wanted == null
                ? Selection.obvious(table, 1, file == 0 ? "--x" : "--y")
                : List.of(Selection.named(table, wanted));
          }
          if (x == null && y != null) {
            throw args.misuse("With one file, --y needs --x.");
          }
          return x == null
              ? Selection.obvious(table, 2, "--x and --y")
              : y == null
                  ? List.of(Selection.named(table, x))
                  : List.of(Selection.named(table, x), Selection.named(table, y));
        });
  }

  /** Loads the columns that a function picks from each file, given its index and table. */
  Data load(List<String> files, BiFunction<Integer, Table, List<Column>> picker) {
    List<Table.Loaded> tables = new ArrayList<>();
    List<Document.Origin> origins = new ArrayList<>();
    List<Warning> warnings = new ArrayList<>();
    for (String file : files) {
      try (Source source = Source.open(file, console.in(), checksums)) {
        Table table = Table.open(source, hints);
        List<Column> columns = picker.apply(tables.size(), table);
        tables.add(table.load(columns, true));
        for (Column column : table.columns()) {
          if (tables.get(tables.size() - 1).times() == null
              && column.kind() == Column.Kind.TEXT
              && (column.isNamed("date")
                  || column.isNamed("datum")
                  || column.isNamed("timestamp"))) {
            warnings.add(
                new Warning(
                    "dates-unread",
                    "The column "
                        + column.name()
                        + " of "
                        + source.name()
                        + " is in a spelling that mfx cannot read, so the rows were taken in the"
                        + " file's order. Check that they are oldest first, or write the dates as"
                        + " 2024-01-31."));
          }
        }
        String checksum = source.checksum();
        for (Column column : columns) {
          origins.add(
              new Document.Origin(
                  source.name() + (table.place().isEmpty() ? "" : " (" + table.place() + ")"),
                  column.name(),
                  checksum));
        }
      }
    }
    Preparation.Prepared series = preparation.apply(tables);
    warnings.addAll(series.warnings());
    int length = series.values().get(0).length;
    return new Data(
        series,
        new Document.Input(
            length,
            new int[] {length},
            origins,
            series.firstDate(),
            series.lastDate(),
            series.rows(),
            series.rowsDropped(),
            Args.word(preparation.transform()),
            Args.word(preparation.missing()),
            warnings));
  }
}
