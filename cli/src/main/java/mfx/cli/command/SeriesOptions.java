package mfx.cli.command;

import java.nio.charset.Charset;
import java.util.List;
import java.util.Map;
import mfx.io.DateOrder;
import mfx.io.Missing;
import mfx.io.SeriesReader;
import mfx.io.Spelling;
import mfx.io.Transform;

/** The options that configure a reader. */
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
          Spelling.NONE);

  private SeriesOptions() {}

  static SeriesReader reader(Args args, Outputs outputs) {
    SeriesReader reader =
        SeriesReader.defaults()
            .withSpelling(spelling(args))
            .withChecksums(outputs.keepsInputs())
            .withMissing(args.choice("missing", Missing.DROP))
            .withTransform(args.choice("transform", Transform.NONE))
            .withColumns(args.items("columns"));
    reader = args.apply(reader, "x", "a column", SeriesReader::withX);
    reader = args.apply(reader, "y", "a column", SeriesReader::withY);
    reader = args.apply(reader, "from", "a date", SeriesReader::withFrom);
    return args.apply(reader, "to", "a date", SeriesReader::withTo);
  }

  static Spelling spelling(Args args) {
    Spelling spelling = Spelling.detected();
    spelling =
        args.apply(spelling, "delimiter", "a mark", (s, text) -> s.withDelimiter(mark(text)));
    spelling = args.apply(spelling, "decimal", "a mark", (s, text) -> s.withDecimal(mark(text)));
    spelling =
        args.apply(
            spelling,
            "encoding",
            "the name of a character set, such as windows-1251",
            (s, text) -> s.withEncoding(Charset.forName(text)));
    spelling = args.apply(spelling, "sheet", "a sheet", Spelling::withSheet);
    return args.has("date-order")
        ? spelling.withDateOrder(args.choice("date-order", DateOrder.YMD))
        : spelling;
  }

  private static char mark(String text) {
    return MARKS.getOrDefault(text, text.length() == 1 ? text.charAt(0) : '\0');
  }
}
