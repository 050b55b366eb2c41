package mfx.io.table;

import static mfx.api.Advice.option;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.BitSet;
import java.util.EnumMap;
import java.util.Map;
import mfx.api.InvalidInputException;
import mfx.io.cells.NumberParser;
import mfx.io.cells.NumberParser.Form;
import mfx.io.cells.Row;
import mfx.io.layout.Body;
import mfx.io.layout.Heading;
import org.jspecify.annotations.Nullable;

/** Collects one column's numbers, and settles its decimal mark from all of them. */
final class NumberColumn implements ColumnReader {
  private final Heading column;
  private final NumberParser parser = new NumberParser();
  private final BitSet maybePoint = new BitSet();
  private final BitSet maybeComma = new BitSet();

  /** For each form, the first cell that had it, as a message would name it. */
  private final Map<Form, String> firstSeen = new EnumMap<>(Form.class);

  private double[] values = new double[256];
  private int count;

  /** How many cells end in K, M or B, and the smallest of them. */
  private int multiplied;

  private double leastMultiplied = Double.POSITIVE_INFINITY;
  private String multipliedCell = "";
  private double largestPlain;

  private final @Nullable Character given;
  private final @Nullable Character elsewhere;
  private final char delimiter;

  /**
   * Creates a reader with the decimal mark that the user gave, and the one that other columns show.
   */
  NumberColumn(
      Heading column, @Nullable Character given, @Nullable Character elsewhere, char delimiter) {
    this.given = given;
    this.elsewhere = elsewhere;
    this.delimiter = delimiter;
    this.column = column;
  }

  @Override
  public void add(Row row) {
    Form form = parser.parse(row.chars, row.start(column.index()), row.end(column.index()));
    if (!firstSeen.containsKey(form)) {
      firstSeen.put(form, column.at(row.line) + ": " + Heading.quote(row.text(column.index())));
      if (form == Form.TEXT) {
        throw InvalidInputException.of(
            "%s is not a finite number. Correct it, or if it means \"missing\", say so using"
                + " %s.%s",
            firstSeen.get(form), option("na"), Body.skipAdvice(count));
      }
    }
    if (count == values.length) {
      values = Arrays.copyOf(values, 2 * count);
    }
    if (form == Form.MAYBE_POINT || form == Form.MAYBE_COMMA) {
      (form == Form.MAYBE_POINT ? maybePoint : maybeComma).set(count);
    }
    double size = Math.abs(parser.value);
    if (parser.multiplied) {
      if (size > 0 && size < leastMultiplied) {
        leastMultiplied = size;
        multipliedCell = column.at(row.line) + ": " + Heading.quote(row.text(column.index()));
      }
      multiplied++;
    } else if (size > largestPlain) {
      largestPlain = size;
    }
    values[count++] = parser.value;
  }

  private @Nullable String first(Form form) {
    return firstSeen.get(form);
  }

  @Override
  public Column finish(int[] lines) {
    String point = first(Form.POINT);
    String comma = first(Form.COMMA);
    if (point != null && comma != null) {
      throw new InvalidInputException(
          String.format(
              "%s has a decimal comma, but %s has a decimal point. Use one decimal mark in a"
                  + " column.",
              comma, point));
    }
    if (given != null && (given == '.' ? comma : point) != null) {
      throw InvalidInputException.of(
          "%s does not fit %s %s. Correct the cell or the option.",
          given == '.' ? comma : point, option("decimal"), given == '.' ? "point" : "comma");
    }
    char mark =
        given != null
            ? given
            : point != null
                ? '.'
                : comma != null ? ',' : elsewhere != null ? elsewhere : customary();
    BitSet thousands = mark == '.' ? maybeComma : maybePoint;
    // K, M and B also flag estimated or missing values. A few cells that would be far larger than
    // all the plain ones probably carry such a flag.
    if (multiplied > 0
        && 2L * multiplied < count
        && largestPlain > 0
        && leastMultiplied > 100 * largestPlain * (thousands.isEmpty() ? 1 : 1000)) {
      throw new InvalidInputException(
          multipliedCell
              + " would be far above every cell without a letter. If the letter is a flag, remove"
              + " it; if it is a factor, write the number out.");
    }
    for (int i = thousands.nextSetBit(0); i >= 0; i = thousands.nextSetBit(i + 1)) {
      values[i] = BigDecimal.valueOf(values[i]).movePointRight(3).doubleValue();
    }
    return new Column.Numbers(column, Arrays.copyOf(values, count), parser.starred);
  }

  /**
   * Returns the decimal mark that is usual with the delimiter, for a column that shows none; or
   * throws.
   */
  private char customary() {
    String point = first(Form.MAYBE_POINT);
    String comma = first(Form.MAYBE_COMMA);
    if (delimiter == ','
        || (comma == null && (point == null || (delimiter != ';' && first(Form.WHOLE) == null)))) {
      return '.';
    }
    if (delimiter == ';' && point == null && first(Form.WHOLE) == null) {
      return ',';
    }
    throw InvalidInputException.of(
        "%s could be a decimal or have a thousands separator, and no other cell tells. Say"
            + " which using %s or %s.",
        comma != null ? comma : point,
        option("decimal", "point", "'.'"),
        option("decimal", "comma", "','"));
  }
}
