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

  /** How many cells were asterisks, as Fortran and some agencies write a missing value. */
  public int starred;

  public Form parse(char[] chars, int from, int to) {
    int point = -1;
    boolean plain = to > from;
    boolean digits = false;
    for (int i = from; plain && i < to; i++) {
      char c = chars[i];
      if (c >= '0' && c <= '9') {
        digits = true;
      } else if (c == '.' && point < 0) {
        point = i;
      } else if (c == '-' || c == '+') {
        plain = i == from || (chars[i - 1] | 0x20) == 'e';
      } else {
        plain = (c | 0x20) == 'e' && digits && i < to - 1;
      }
    }
    if (plain && digits) {
      try {
        value = JavaDoubleParser.parseDouble(chars, from, to - from);
      } catch (NumberFormatException e) {
        return Form.TEXT;
      }
      int first = chars[from] <= '-' ? from + 1 : from;
      return Double.isInfinite(value)
          ? Form.TEXT
          : point < 0
              ? Form.WHOLE
              : couldBeThousands(chars, first, point, to) ? Form.MAYBE_POINT : Form.POINT;
    }
    value = Double.NaN;
    return to == from ? Form.MISSING : parseDressed(new String(chars, from, to - from));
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
