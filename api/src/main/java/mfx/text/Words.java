package mfx.text;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.ToIntFunction;
import java.util.function.UnaryOperator;

/** Names as users type and read them. */
public final class Words {
  /** The columns of a terminal. */
  public static final int LINE = 80;

  private Words() {}

  /**
   * Returns text as {@link #printable} lines that fit a terminal, with so many spaces before each
   * that is carried over. A flag stays with its value, and a sign with its numbers.
   */
  public static String wrapped(String text, int indent) {
    StringBuilder lines = new StringBuilder();
    for (String line : printable(text).split("\n", -1)) {
      String rest = line;
      while (rest.length() > LINE) {
        int end = LINE;
        while (end > indent && !canBreak(rest, end)) {
          end--;
        }
        end = end > indent ? end : rest.indexOf(' ', LINE);
        if (end < 0) {
          break;
        }
        lines.append(rest.substring(0, end).stripTrailing()).append('\n');
        rest = " ".repeat(indent) + rest.substring(end).stripLeading();
      }
      lines.append(rest).append('\n');
    }
    return lines.toString();
  }

  private static boolean canBreak(String text, int at) {
    return text.charAt(at) == ' '
        && at + 1 < text.length()
        && "=±<".indexOf(text.charAt(at + 1)) < 0
        && "=±<".indexOf(text.charAt(at - 1)) < 0
        && !text.startsWith("--", text.lastIndexOf(' ', at - 1) + 1);
  }

  /**
   * Returns a sentence that offers the known word nearest to a mistyped one, after a space; or
   * nothing if none is near.
   */
  public static String didYouMean(
      String typed, Collection<String> known, UnaryOperator<String> spelling) {
    return nearest(typed, known)
        .map(word -> " Did you mean " + spelling.apply(word) + "?")
        .orElse("");
  }

  /** Returns the known word that is nearest to a mistyped one, if any is near. */
  public static Optional<String> nearest(String typed, Collection<String> known) {
    ToIntFunction<String> apart =
        word ->
            typed.length() >= 3 && word.startsWith(typed)
                ? 1
                : distance(typed.toLowerCase(Locale.ROOT), word);
    return known.stream()
        .min(Comparator.comparingInt(apart))
        .filter(word -> apart.applyAsInt(word) <= Math.min(3, (typed.length() + 2) / 3));
  }

  /** Returns the fewest letters to add, drop or change to make one word the other. */
  private static int distance(String a, String b) {
    int[] row = new int[b.length() + 1];
    for (int i = 0, diagonal = 0; i <= a.length(); i++) {
      for (int j = 0; j <= b.length(); j++) {
        int above = row[j];
        row[j] =
            i == 0 || j == 0
                ? i + j
                : Math.min(
                    Math.min(above, row[j - 1]) + 1,
                    diagonal + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1));
        diagonal = above;
      }
    }
    return row[b.length()];
  }

  /** Returns the word for a constant: LOG_RETURN is log-return. */
  public static String of(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  /**
   * Returns text with each control character as a question mark, so that it cannot steer a
   * terminal.
   */
  public static String printable(String text) {
    StringBuilder safe = new StringBuilder(text);
    for (int i = 0; i < safe.length(); i++) {
      if (Character.isISOControl(safe.charAt(i)) && safe.charAt(i) != '\n') {
        safe.setCharAt(i, '?');
      }
    }
    return safe.toString();
  }

  /**
   * Returns text for a CSV cell. An apostrophe keeps a spreadsheet from running it as a formula.
   */
  public static String cell(String text) {
    return !text.isEmpty() && "=+-@\t\r".indexOf(text.charAt(0)) >= 0 ? "'" + text : text;
  }

  /** Returns a word quoted, if need be, so that a POSIX shell takes it as text. */
  public static String forShell(String word) {
    return word.matches("[\\w./:,+=@-]+") ? word : "'" + word.replace("'", "'\\''") + "'";
  }

  /** Returns the first few items, with a mark if there are more. */
  public static String list(Collection<String> items, int most) {
    List<String> all = new ArrayList<>(items);
    return String.join(", ", all.subList(0, Math.min(most, all.size())))
        + (all.size() > most ? ", ..." : "");
  }
}
