package mfx.commands;

import static mfx.api.Advice.option;

import java.io.File;
import java.nio.charset.Charset;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import mfx.api.Advice;
import mfx.api.Analysis;
import mfx.api.Message;
import mfx.io.Aggregate;
import mfx.io.DateOrder;
import mfx.io.Missing;
import mfx.io.SeriesReader;
import mfx.io.Spelling;
import mfx.io.Transform;

/** The options that say how files are read, and the reader that they configure. */
public final class SeriesOptions {
  /** The flags that choose one series or a pair. */
  public static final List<Flag> COLUMNS =
      List.of(
          new Flag(
              "x",
              "COLUMN",
              "The first series, by its name or its number from 1. Without a second, it is analysed"
                  + " alone. Default: the only columns of values, or the closing price in a file of"
                  + " quotes."),
          new Flag(
              "y", "COLUMN", "The second series. It comes from the second file if there are two."));

  /** The flag that chooses many series. */
  public static final Flag MANY_COLUMNS =
      new Flag(
              "columns",
              "A,B,...",
              "The columns to use, by name or number. The name of an array means all of its series."
                  + " Default: every column of values.")
          .list()
          .repeated();

  /** The flag that says on which times the pairs of a matrix are joined. */
  public static final Flag ALIGN =
      new Flag(
          "align",
          "HOW",
          "How series with different times are joined: common (default) keeps the times that all of"
              + " them have, and pairs joins each pair on its own times.");

  /** The flag that pools epochs. A command that lists it also takes {@code --missing split}. */
  public static final Flag POOL =
      new Flag(
          "pool",
          "AXIS",
          "Treat the series along this axis, such as epochs or trials, as segments of one series."
              + " Give the axis' name, or its number from 1. For a table, give 2 to pool its"
              + " columns, or name a column that numbers the epochs.");

  /** The flag that pairs every series with one other. */
  public static final Flag AGAINST =
      new Flag(
          "against",
          "FILE[:COLUMN]",
          "Pair every series, as x, with this one. The two are joined on their times.");

  /** The flags that say how a table is written. They serve for fields too. */
  public static final List<Flag> SPELLING =
      List.of(
          new Flag(
              "delimiter",
              "MARK",
              "What separates the cells: comma, semicolon, tab, space, none or one character."
                  + " Default: found from the file."),
          new Flag(
              "decimal",
              "MARK",
              "The decimal mark: point or comma. Default: found from the column."),
          new Flag(
              "encoding",
              "NAME",
              "The character set of text, such as windows-1251. Default: UTF-8, UTF-16 or"
                  + " windows-1252, found from the file."),
          new Flag(
              "sheet",
              "SHEET",
              "The sheet of a workbook, the file in a zip archive or the page of a TIFF, by name or"
                  + " number. Default: the first visible sheet with data."),
          new Flag("table", "N", "The table to read, if the file has several. Default: the first."),
          new Flag("skip", "N", "Ignore the first N lines."),
          new Flag(
                  "na",
                  "CODE,...",
                  "The values that mean missing, as in --na=-1,M, or none. Default: the usual"
                      + " codes, such as -999, where they lie far from the data.")
              .list()
              .repeated());

  /** The flags that arrange and prepare the rows of series, followed by {@link #SPELLING}. */
  public static final List<Flag> ROWS =
      Flag.all(
          List.of(
              new Flag(
                      "time",
                      "COLUMN,...",
                      "The columns of the time axis, the coarsest first, or none to keep the file's"
                          + " order. Default: found from the file.")
                  .list()
                  .repeated(),
              new Flag(
                  "by",
                  "COLUMN",
                  "The column of a long table that names each row's series. The options that choose"
                      + " series then take those names."),
              new Flag(
                  "value",
                  "COLUMN",
                  "The column of a long table that holds the numbers. Default: the obvious one."),
              new Flag(
                  "along",
                  "AXIS",
                  "The axis of an array along which its series run, by name or by number from 1."
                      + " Default: the time axis, or else the longer of two axes."),
              new Flag(
                  "rate",
                  "HZ",
                  "The samples a second, for a file that has no clock. Scales may then be"
                      + " durations, such as 2s."),
              new Flag(
                  "every",
                  "STEP",
                  "Put the rows on an even grid with this step, such as 5min. The units are ms, s,"
                      + " min, h, d, w, mo and y."),
              new Flag(
                  "aggregate",
                  "WHAT",
                  "How the values in one step of the grid are reduced to one: last (default), mean"
                      + " or sum."),
              new Flag("from", "DATE", "The first date to use, as in 2020-01-31."),
              new Flag("to", "DATE", "The last date to use."),
              new Flag(
                  "transform",
                  "NAME",
                  "What turns the values into increments: none (default), diff, log-return or"
                      + " volatility. Prices need one."),
              new Flag(
                  "missing",
                  "WHAT",
                  "What to do about a missing value: drop (default) its row from all series, stop"
                      + " with an error, or interpolate. In analyze and each, split keeps every box"
                      + " inside one unbroken stretch."),
              new Flag(
                  "despike",
                  "",
                  "Replace isolated spikes, such as ectopic beats, before the transform."),
              new Flag(
                  "deseason",
                  "PERIOD",
                  "Subtract the mean cycle with this period: a number of steps, or day, week or"
                      + " year."),
              new Flag(
                  "date-order",
                  "ORDER",
                  "The order of day, month and year, where the dates leave it open: dmy, mdy or"
                      + " ymd."),
              new Flag("wrapped", "", "The file is one series, written several values to a line.")),
          SPELLING);

  /** The commands that can take a series in segments. */
  private static final Set<String> SPLITTING = Set.of("analyze", "each", "inspect");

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
          Spelling.NONE);

  private SeriesOptions() {}

  /**
   * Configures the reader for an analysis. It uses as many threads as the analysis may.
   *
   * @param args the command's options
   * @param analysis the analysis that the series are for
   * @param caller tells whether the result is kept, in which case the files' checksums are taken
   * @return the reader
   * @throws mfx.api.InvalidInputException if an option has a wrong value
   */
  public static SeriesReader reader(Args args, Analysis analysis, Caller caller) {
    return reader(args, args.keepsResult(caller)).withThreads(analysis.settings().threads());
  }

  /**
   * Configures a reader.
   *
   * @param args the command's options
   * @param checksums whether to compute each file's SHA-256
   * @return the reader
   * @throws mfx.api.InvalidInputException if an option has a wrong value
   */
  public static SeriesReader reader(Args args, boolean checksums) {
    if (args.has("aggregate") && !args.has("every")) {
      throw args.misuse(Message.format("%s needs %s.", option("aggregate"), option("every")));
    }
    if (args.choice("missing", Missing.DROP) == Missing.SPLIT
        && !SPLITTING.contains(args.words.get(0))) {
      throw args.misuse(
          Message.format(
              "%s is only for %s and %s. This command needs an unbroken record.",
              option("missing", Missing.SPLIT),
              Advice.command("analyze", "analyze"),
              Advice.command("each", "each")));
    }
    SeriesReader reader =
        SeriesReader.defaults()
            .withSpelling(spelling(args))
            .withChecksums(checksums)
            .withDespike(args.has("despike"));
    for (Flag flag : Flag.all(COLUMNS, List.of(MANY_COLUMNS, POOL, AGAINST), ROWS)) {
      String text = args.text(flag.name());
      reader = text == null ? reader : with(reader, flag.name(), text, args);
    }
    for (String control : args.all("control")) {
      String file = controlFile(args, control);
      reader =
          file.isEmpty()
              ? reader.withControl(control)
              : reader.withControl(args.input(file), control.substring(file.length() + 1));
    }
    return reader;
  }

  private static SeriesReader with(SeriesReader reader, String name, String text, Args args) {
    return switch (name) {
      case "x" -> reader.withX(text);
      case "y" -> reader.withY(text);
      case "by" -> reader.withBy(text);
      case "value" -> reader.withValue(text);
      case "columns" -> reader.withColumns(args.items(name));
      case "time" -> reader.withTime(itemsOrNone(args, name));
      case "aggregate" -> reader.withAggregate(args.choice(name, Aggregate.LAST));
      case "missing" -> reader.withMissing(args.choice(name, Missing.DROP));
      case "transform" -> reader.withTransform(args.choice(name, Transform.NONE));
      case "along" -> reader.withAlong(text);
      case "pool" -> reader.withPool(text);
      case "rate" ->
          args.apply(
              reader,
              name,
              "a positive number",
              (r, hertz) -> r.withRate(Double.parseDouble(hertz)));
      case "against" -> withAgainst(reader, text, args);
      case "deseason" -> reader.withDeseason(text);
      case "every" -> args.apply(reader, name, "a step", SeriesReader::withEvery);
      case "from" -> args.apply(reader, name, "a date", SeriesReader::withFrom);
      case "to" -> args.apply(reader, name, "a date", SeriesReader::withTo);
      default -> reader;
    };
  }

  /**
   * Returns the FILE of FILE:COLUMN, or an empty string if there is none. Both a path and a
   * column's name may hold a colon, so the file is the shortest part that exists.
   */
  static String controlFile(Args args, String control) {
    for (int colon = control.indexOf(':'); colon >= 0; colon = control.indexOf(':', colon + 1)) {
      String file = control.substring(0, colon);
      if (args.isGiven(file) || new File(file).isFile()) {
        return file;
      }
    }
    return "";
  }

  private static SeriesReader withAgainst(SeriesReader reader, String text, Args args) {
    String file = againstFile(args);
    return file.equals(text)
        ? reader.withAgainst(args.input(file))
        : reader.withAgainst(args.input(file), text.substring(file.length() + 1));
  }

  /** Returns the FILE of {@code --against FILE[:COLUMN]}, or an empty string without that flag. */
  static String againstFile(Args args) {
    String text = Objects.requireNonNullElse(args.text("against"), "");
    String before = args.isGiven(text) || new File(text).isFile() ? "" : controlFile(args, text);
    return before.isEmpty() ? text : before;
  }

  /**
   * Collects the options that say how a table is written.
   *
   * @param args the command's options
   * @return the spelling
   * @throws mfx.api.InvalidInputException if an option has a wrong value
   */
  public static Spelling spelling(Args args) {
    Spelling spelling =
        Spelling.detected().withSkip(args.integer("skip", 0)).withWrapped(args.has("wrapped"));

    String sheet = args.text("sheet");
    spelling =
        !args.has("delimiter")
            ? spelling
            : args.apply(spelling, "delimiter", "a mark", (s, text) -> s.withDelimiter(mark(text)));
    spelling =
        !args.has("decimal")
            ? spelling
            : args.apply(spelling, "decimal", "a mark", (s, text) -> s.withDecimal(mark(text)));
    spelling = sheet == null ? spelling : spelling.withSheet(sheet);
    spelling =
        args.has("encoding")
            ? args.apply(
                spelling,
                "encoding",
                "the name of a character set, such as windows-1251",
                (s, text) -> s.withEncoding(Charset.forName(text)))
            : spelling;
    spelling = args.has("table") ? spelling.withTable(args.integer("table", 1)) : spelling;
    spelling = args.has("na") ? spelling.withNa(itemsOrNone(args, "na")) : spelling;
    return args.has("date-order")
        ? spelling.withDateOrder(args.choice("date-order", DateOrder.YMD))
        : spelling;
  }

  private static String[] itemsOrNone(Args args, String name) {
    return "none".equals(args.text(name)) ? new String[0] : args.items(name);
  }

  private static char mark(String text) {
    return MARKS.getOrDefault(text, text.length() == 1 ? text.charAt(0) : '\0');
  }
}
