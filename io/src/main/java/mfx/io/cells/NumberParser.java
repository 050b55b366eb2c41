package mfx.io.cells;

import ch.randelshofer.fastdoubleparser.JavaDoubleParser;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Reads one cell as a number, and says what the cell shows about the column's decimal mark. A cell
 * such as 1,234 could be read two ways: it gets its value as a decimal, and the column decides
 * later.
 */
public final class NumberParser {
  /** What a cell turned out to be. */
  public enum Form {
    TEXT,
    MISSING,
    WHOLE,
    POINT,
    COMMA,
    MAYBE_POINT,
    MAYBE_COMMA
  }

  private static final Set<String> MISSING =
      Set.of(
          "na", "n/a", "#n/a", "#na", "<na>", "nan", "-nan", "+nan", "null", "none", "nil", ".",
          "-", "--", "\u2013", "\u2014");

  /** A double holds every whole number of so many digits. */
  private static final int EXACT_DIGITS = 15;

  private static final double[] POWERS_OF_TEN = {
    1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14
  };

  /** Compiled on first use, since clean files never need them. */
  private static final class Patterns {
    static final String UNIT =
        "(?:(?:[A-Z]{1,2})?\\p{Sc}|USD|EUR|GBP|JPY|CHF|CNY|CAD|AUD|INR|SEK|NOK|DKK|PLN|kr\\.?|z\u0142|K\u010d|Fr\\.)";
    static final Pattern NUMBER =
        Pattern.compile(
            "(?<open>\\()?(?<sign>[-+])?(?:"
                + UNIT
                + " ?)?(?<late>[-+])?(?<digits>[0-9.,][0-9.,' _]{0,400}?)(?:(?:[eEdDf]|\\*\\^|"
                + " ?[x\u00d7*] ?10\\^)(?<exponent>[-+]?\\d{1,4})|(?<bare>[-+]\\d{3}))?(?:"
                + " ?(?<factor>[%kKMB]))?(?: ?"
                + UNIT
                + ")?(?<minus>-)?(?<close>\\))?");
    static final Pattern GROUPED =
        Pattern.compile("[1-9]\\d{0,2}([.,' _])(?:\\d{3}\\1|\\d{2},){0,9}\\d{3}");
  }

  public double value;

  /** Whether the cell ended in K, M or B. */
  public boolean multiplied;

  /** How many cells were asterisks, as Fortran and some agencies write a missing value. */
  public int starred;

  /**
   * Whether a long cell has looked like a decimal at first and was none. The fast path is then no
   * longer tried.
   */
  private boolean misled;

  public Form parse(char[] chars, int from, int to) {
    multiplied = false;
    int first = from < to && (chars[from] == '-' || chars[from] == '+') ? from + 1 : from;
    boolean isShort = to - first <= EXACT_DIGITS;
    int point = -1;
    int at = first;
    long digits = 0;
    for (; at < to; at++) {
      char c = chars[at];
      if (c >= '0' && c <= '9') {
        digits = 10 * digits + (c - '0');
      } else if (c == '.' && point < 0) {
        point = at;
        // The library checks the rest of the cell. The last character must be a digit, because the
        // library would also accept a suffix, as in 1.5f.
        if (!isShort && !misled && chars[to - 1] >= '0' && chars[to - 1] <= '9') {
          if (parsePlain(chars, from, to)) {
            return form(chars, first, point, to);
          }
          misled = true;
        }
      } else {
        break;
      }
    }
    if (at - first > (point < 0 ? 0 : 1)) {
      if (at == to && isShort) {
        // Both numbers are exact, so their quotient is rounded correctly.
        double size = digits / POWERS_OF_TEN[point < 0 ? 0 : to - point - 1];
        value = chars[from] == '-' ? -size : size;
        return form(chars, first, point, to);
      }
      if (at == to || isExponent(chars, at, to)) {
        return parsePlain(chars, from, to) ? form(chars, first, point, to) : Form.TEXT;
      }
    }
    value = Double.NaN;
    return to == from ? Form.MISSING : parseDressed(new String(chars, from, to - from));
  }

  private static boolean isExponent(char[] chars, int from, int to) {
    int at = from + (from + 1 < to && (chars[from + 1] == '-' || chars[from + 1] == '+') ? 2 : 1);
    boolean digits = (chars[from] | 0x20) == 'e' && at < to;
    for (; digits && at < to; at++) {
      digits = chars[at] >= '0' && chars[at] <= '9';
    }
    return digits;
  }

  private boolean parsePlain(char[] chars, int from, int to) {
    try {
      value = JavaDoubleParser.parseDouble(chars, from, to - from);
      return true;
    } catch (NumberFormatException e) {
      return false;
    }
  }

  private Form form(char[] chars, int first, int point, int to) {
    return Double.isInfinite(value)
        ? Form.TEXT
        : point < 0
            ? Form.WHOLE
            : couldBeThousands(chars, first, point, to) ? Form.MAYBE_POINT : Form.POINT;
  }

  private static boolean couldBeThousands(char[] chars, int first, int mark, int to) {
    return to - mark == 4
        && mark > first
        && mark - first <= 3
        && chars[first] != '0'
        && chars[to - 2] >= '0'
        && chars[to - 2] <= '9'
        && chars[to - 3] <= '9';
  }

  private Form parseDressed(String cell) {
    if (MISSING.contains(cell.toLowerCase(Locale.ROOT))) {
      return Form.MISSING;
    }
    if (cell.replace("*", "").isEmpty()) {
      starred++;
      return Form.MISSING;
    }
    String text = normalised(cell);
    Matcher match = text.isEmpty() ? null : Patterns.NUMBER.matcher(text);
    if (match == null
        || !match.matches()
        || (match.group("open") == null) != (match.group("close") == null)) {
      return Form.TEXT;
    }
    String signs =
        Objects.toString(match.group("sign"), "")
            + Objects.toString(match.group("late"), "")
            + Objects.toString(match.group("minus"), "")
            + (match.group("open") == null ? "" : "-");
    String digits = match.group("digits");
    String exponent =
        match.group("exponent") != null ? match.group("exponent") : match.group("bare");
    String factor = match.group("factor");
    int mark = Math.max(digits.lastIndexOf('.'), digits.lastIndexOf(','));
    boolean repeated = mark >= 0 && digits.indexOf(digits.charAt(mark)) != mark;
    String whole = mark < 0 || repeated ? digits : digits.substring(0, mark);
    String fraction = mark < 0 || repeated ? "" : digits.substring(mark + 1);
    boolean grouped = !allDigits(whole);
    // Fortran drops the E from a three-digit exponent, but always prints a fraction.
    if (signs.length() > 1
        || !allDigits(fraction)
        || (whole + fraction).isEmpty()
        || (grouped && !Patterns.GROUPED.matcher(whole).matches())
        || (match.group("bare") != null && fraction.length() < 3)) {
      return Form.TEXT;
    }
    multiplied = factor != null && !factor.equals("%");
    int power =
        (exponent == null ? 0 : Integer.parseInt(exponent))
            + (factor == null
                ? 0
                : factor.equals("%") ? -2 : factor.equals("B") ? 9 : factor.equals("M") ? 6 : 3);
    value =
        JavaDoubleParser.parseDouble(
            (signs.equals("-") ? "-" : "")
                + (grouped ? whole.replaceAll("\\D", "") : whole)
                + "."
                + fraction
                + "e"
                + power);
    if (Double.isInfinite(value) || mark < 0) {
      return Double.isInfinite(value) ? Form.TEXT : Form.WHOLE;
    }
    boolean point = (digits.charAt(mark) == '.') != repeated;
    if (!grouped
        && exponent == null
        && couldBeThousands(digits.toCharArray(), 0, mark, digits.length())) {
      return point ? Form.MAYBE_POINT : Form.MAYBE_COMMA;
    }
    return point ? Form.POINT : Form.COMMA;
  }

  /**
   * Returns the cell with typographic signs made plain and a spreadsheet's text wrappers gone;
   * empty if it has no digit.
   */
  private static String normalised(String cell) {
    StringBuilder text = new StringBuilder();
    boolean digit = false;
    for (int i = 0; i < cell.length(); i++) {
      // East Asian keyboards type full-width copies of the ASCII characters.
      char c =
          cell.charAt(i) > '\uFF00' && cell.charAt(i) < '\uFF5F'
              ? (char) (cell.charAt(i) - 0xFEE0)
              : cell.charAt(i);
      digit |= c >= '0' && c <= '9';
      boolean wrapper =
          c == '"' || (c == '=' && i == 0) || (c == '\'' && (i == 0 || i == cell.length() - 1));
      if (!wrapper) {
        text.append(
            c == '\u2212' || c == '\u2013'
                ? '-'
                : c == '\u2019' ? '\'' : Row.isBlank(c) && c != '\t' ? ' ' : c);
      }
    }
    return digit ? text.toString() : "";
  }

  private static boolean allDigits(String text) {
    for (int i = 0; i < text.length(); i++) {
      if (text.charAt(i) < '0' || text.charAt(i) > '9') {
        return false;
      }
    }
    return true;
  }
}
