package mfx.io.cells;

import de.siegmar.fastcsv.reader.CommentStrategy;
import de.siegmar.fastcsv.reader.CsvCallbackHandler;
import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.RecordType;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.util.Iterator;
import mfx.api.InvalidInputException;
import mfx.io.container.Failures;
import mfx.io.container.InputLimits;
import org.jspecify.annotations.Nullable;

/** The rows of delimited text. */
public final class TextRows extends CsvCallbackHandler<Row> implements Rows {
  /** Stands for any run of blanks. */
  public static final char BLANKS = ' ';

  /** Stands for no delimiter: one column. */
  public static final char NONE = '\u001f';

  private final String file;
  private final char delimiter;
  private final Row row = new Row();
  private final Iterator<Row> records;

  /** Opens text. If its head has blanks before opening quotes, FastCSV's slower parser is used. */
  public TextRows(String file, Reader text, char delimiter, String head) {
    boolean paddedQuotes = delimiter != BLANKS && head.contains(delimiter + " \"");
    this.file = file;
    this.delimiter = delimiter;
    CsvReader.CsvReaderBuilder builder =
        CsvReader.builder()
            .commentStrategy(CommentStrategy.NONE)
            .skipEmptyLines(false)
            .allowExtraFields(true)
            .allowMissingFields(true)
            .allowExtraCharsAfterClosingQuote(!paddedQuotes)
            .trimWhitespacesAroundQuotes(paddedQuotes)
            .maxBufferSize(InputLimits.LINE);
    // With blanks, FastCSV only finds the lines, and quotes are handled as they are split.
    records =
        (delimiter == BLANKS
                ? builder.fieldSeparator(NONE).quoteCharacter('\u001e')
                : builder.fieldSeparator(delimiter))
            .build(this, text)
            .iterator();
  }

  @Override
  public @Nullable Row next() {
    try {
      return records.hasNext() ? records.next() : null;
    } catch (CsvParseException | UncheckedIOException | Row.TooLong e) {
      if (e instanceof UncheckedIOException || e.getCause() instanceof InvalidInputException) {
        throw Failures.unreadable(file, e);
      }
      throw new InvalidInputException(
          String.format(
              "%s, line %s: a line may have at most %s characters and %s columns. Look for an"
                  + " unclosed quote, and put a long series in a column, not a row.",
              file, row.line, InputLimits.LINE, InputLimits.COLUMNS),
          e);
    }
  }

  @Override
  protected void beginRecord(long line) {
    if (line > InputLimits.ROWS) {
      throw new InvalidInputException(
          file + " has more than " + InputLimits.ROWS + " lines, which is the limit. Split it.");
    }
    row.clear((int) line);
  }

  @Override
  protected void addField(char[] buffer, int offset, int length, boolean quoted) {
    int from = offset;
    int to = offset + length;
    if (!quoted
        && length > 0
        && (buffer[from] <= '#' || buffer[from] == '%' || buffer[from] == '/')) {
      while (from < to && Row.isBlank(buffer[from])) {
        from++;
      }
      int marker = row.size == 0 ? commentMarker(buffer, from, to) : 0;
      row.comment |= marker > 0;
      row.hashed |=
          marker > 0 && buffer[from] == '#' && from + 1 < to && Character.isDigit(buffer[from + 1]);
      from += marker;
    }
    if (delimiter == BLANKS) {
      split(buffer, from, to);
    } else {
      for (int i = from; quoted && i < to - 1; i++) {
        checkQuote(buffer, i, to);
      }
      row.add(buffer, from, to - from);
    }
  }

  /**
   * Returns the length of the comment mark that text starts with, or zero. Error values such as
   * #N/A are cells.
   */
  private static int commentMarker(char[] buffer, int from, int to) {
    String start = new String(buffer, from, Math.min(to - from, 8));
    if (start.startsWith("#")) {
      return start.startsWith("#N/A")
              || start.startsWith("#DIV/")
              || start.startsWith("#VALUE!")
              || start.startsWith("#REF!")
              || start.startsWith("#NUM!")
              || start.startsWith("#NAME?")
          ? 0
          : 1;
    }
    return start.startsWith("//") ? 2 : start.startsWith("% ") || start.equals("%") ? 1 : 0;
  }

  /** Throws if a quoted cell runs on over rows of data, as it does after an unclosed quote. */
  private void checkQuote(char[] buffer, int at, int to) {
    if (buffer[at] <= '\r'
        && (buffer[at] == '\n' || buffer[at] == '\r')
        && (Character.isDigit(buffer[at + 1]) || buffer[at + 1] == '-')
        && new String(buffer, at, to - at).indexOf(delimiter) >= 0) {
      throw new InvalidInputException(
          String.format(
              "%s, line %s, column %s: a quote opens here and runs on over the next rows. Close or"
                  + " remove it.",
              file, row.line, row.size + 1));
    }
  }

  private void split(char[] buffer, int from, int to) {
    for (int i = from; i < to; i++) {
      if (buffer[i] > ' ') {
        boolean quoted = buffer[i] == '"';
        int start = quoted ? ++i : i;
        while (i < to && (quoted ? buffer[i] != '"' : buffer[i] > ' ')) {
          i++;
        }
        row.add(buffer, start, i - start);
      }
    }
  }

  @Override
  protected void setComment(char[] buffer, int offset, int length) {
    throw new IllegalStateException("comments are found in addField");
  }

  @Override
  protected void setEmpty() {
    row.clear(row.line);
  }

  @Override
  protected RecordType getRecordType() {
    return RecordType.DATA;
  }

  @Override
  protected int getFieldCount() {
    return row.size;
  }

  @Override
  protected Row buildRecord() {
    return row;
  }
}
