package mfx.text;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Locale;

/** Names as users type and read them. */
public final class Words {
  private Words() {}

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
