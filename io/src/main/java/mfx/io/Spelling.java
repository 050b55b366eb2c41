package mfx.io;

import static mfx.api.Advice.option;

import java.nio.charset.Charset;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import mfx.api.InvalidInputException;
import mfx.io.cells.Hints;
import org.jspecify.annotations.Nullable;

/** How a table is written, for the few files that leave it open. An instance is immutable. */
public final class Spelling {
  /** The delimiter of a table with one column. */
  public static final char NONE = '\u001f';

  // These fields are set only on a fresh copy, before it is returned.
  private @Nullable Character delimiter;
  private @Nullable Character decimal;
  private @Nullable DateOrder dateOrder;
  private @Nullable Charset encoding;
  private @Nullable String sheet;
  private int table;
  private @Nullable List<String> na;
  private int skip;
  private boolean wrapped;

  private Spelling() {}

  /** {@return the spelling in which everything is found from the file} */
  public static Spelling detected() {
    return new Spelling();
  }

  private Spelling copy() {
    Spelling copy = new Spelling();
    copy.delimiter = delimiter;
    copy.decimal = decimal;
    copy.dateOrder = dateOrder;
    copy.encoding = encoding;
    copy.sheet = sheet;
    copy.table = table;
    copy.na = na;
    copy.skip = skip;
    copy.wrapped = wrapped;
    return copy;
  }

  /**
   * Sets what separates the cells.
   *
   * @param mark one of {@code , ; | : ~ ^ !}, a tab, a space for any run of blanks, or {@link
   *     #NONE}
   * @return the changed spelling
   * @throws InvalidInputException for any other character
   */
  public Spelling withDelimiter(char mark) {
    if (",;|:~^!\t \u001f".indexOf(mark) < 0) {
      throw new InvalidInputException(
          "The delimiter must be comma, semicolon, tab, space, none or one of , ; | : ~ ^ !");
    }
    Spelling copy = copy();
    copy.delimiter = mark;
    return copy;
  }

  /**
   * Sets the decimal mark.
   *
   * @param mark a point or a comma
   * @return the changed spelling
   * @throws InvalidInputException for any other character
   */
  public Spelling withDecimal(char mark) {
    if (mark != '.' && mark != ',') {
      throw new InvalidInputException("The decimal mark must be point or comma.");
    }
    Spelling copy = copy();
    copy.decimal = mark;
    return copy;
  }

  /**
   * Sets the order of day, month and year in dates.
   *
   * @param order the order
   * @return the changed spelling
   */
  public Spelling withDateOrder(DateOrder order) {
    Spelling copy = copy();
    copy.dateOrder = Objects.requireNonNull(order);
    return copy;
  }

  /**
   * Sets the character set of text.
   *
   * @param charset the character set
   * @return the changed spelling
   */
  public Spelling withEncoding(Charset charset) {
    Spelling copy = copy();
    copy.encoding = Objects.requireNonNull(charset);
    return copy;
  }

  /**
   * Chooses a workbook's sheet, a zip archive's file, or a TIFF's page.
   *
   * @param name its name, or its number from 1
   * @return the changed spelling
   */
  public Spelling withSheet(String name) {
    Spelling copy = copy();
    copy.sheet = Objects.requireNonNull(name);
    return copy;
  }

  /**
   * Chooses among the tables of a file. The default is the first.
   *
   * @param number the table's number from 1
   * @return the changed spelling
   * @throws InvalidInputException if the number is below 1
   */
  public Spelling withTable(int number) {
    if (number < 1) {
      throw new InvalidInputException("Tables are counted from 1.");
    }
    Spelling copy = copy();
    copy.table = number;
    return copy;
  }

  /**
   * Names the numbers and words that mean "missing". They replace the codes that mfx would guess.
   *
   * @param codes the codes; with none, every number is data
   * @return the changed spelling
   */
  public Spelling withNa(String... codes) {
    Spelling copy = copy();
    copy.na = Arrays.stream(codes).map(String::strip).toList();
    return copy;
  }

  /**
   * Ignores lines at the top of a table of text or a sheet.
   *
   * @param lines the number of lines
   * @return the changed spelling
   * @throws InvalidInputException if the number is negative
   */
  public Spelling withSkip(int lines) {
    if (lines < 0) {
      throw InvalidInputException.of(
          "%s is %s, but must be a number of lines.", option("skip"), lines);
    }
    Spelling copy = copy();
    copy.skip = lines;
    return copy;
  }

  /**
   * Says whether the table is one series that is written with several values to a line.
   *
   * @param severalToALine true if it is; the default is false
   * @return the changed spelling
   */
  public Spelling withWrapped(boolean severalToALine) {
    Spelling copy = copy();
    copy.wrapped = severalToALine;
    return copy;
  }

  Hints hints() {
    return new Hints(delimiter, decimal, dateOrder, encoding, sheet, table, na, skip, wrapped);
  }
}
