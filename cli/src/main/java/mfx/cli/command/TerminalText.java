package mfx.cli.command;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.FilterWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetEncoder;
import java.text.Normalizer;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.BooleanSupplier;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Writes text in a terminal's own encoding, and spells out the symbols that this encoding lacks. A
 * Windows console, for example, shows "rho" for "ρ".
 */
final class TerminalText extends FilterWriter {
  private static final Map<Character, String> SYMBOLS =
      Map.of(
          '±', "+/-", '−', "-", '–', "-", '—', "-", '×', "x", '≥', ">=", '≤', "<=", '≈', "~", '→',
          "->", '²', "^2");

  private final CharsetEncoder encoder;

  private TerminalText(OutputStream out, Charset charset) {
    super(new OutputStreamWriter(out, charset));
    encoder = charset.newEncoder();
  }

  /** Returns a writer that is legible in the given encoding. */
  static Writer writer(OutputStream out, Charset charset) {
    return charset.equals(UTF_8)
        ? new OutputStreamWriter(out, UTF_8)
        : new TerminalText(out, charset);
  }

  /**
   * Returns the encoding for a standard stream: the terminal's own, or UTF-8 for a file or a pipe.
   *
   * @param stream {@code stdout} or {@code stderr}
   * @param properties looks up a system property
   * @param interactive tells whether the process has a terminal; it is asked only if need be
   */
  static Charset encodingOf(
      String stream, UnaryOperator<@Nullable String> properties, BooleanSupplier interactive) {
    // Java 17 sets this property only for a terminal.
    String terminal = properties.apply("sun." + stream + ".encoding");
    // Later versions always set this one, and use the system's encoding for a file or a pipe.
    String declared = properties.apply(stream + ".encoding");
    if (terminal == null
        && declared != null
        && !declared.equals("UTF-8")
        && (!declared.equals(properties.apply("native.encoding")) || interactive.getAsBoolean())) {
      terminal = declared;
    }
    try {
      return terminal == null ? UTF_8 : Charset.forName(terminal);
    } catch (IllegalArgumentException e) {
      // Java 17 calls the UTF-8 code page of Windows "cp65001", but has no charset of that name.
      return UTF_8;
    }
  }

  /** Returns whether standard input and standard output are a terminal. */
  @SuppressWarnings("SystemConsoleNull")
  static boolean isInteractive() {
    java.io.Console console = System.console();
    try {
      // From Java 22 on, there can be a console without a terminal.
      return console != null
          && (Runtime.version().feature() < 22
              || (boolean) java.io.Console.class.getMethod("isTerminal").invoke(console));
    } catch (ReflectiveOperationException e) {
      return false;
    }
  }

  @Override
  public void write(int character) throws IOException {
    char one = (char) character;
    if (one < 128 || encoder.canEncode(one)) {
      out.write(one);
    } else {
      out.write(spelled(one));
    }
  }

  @Override
  public void write(char[] text, int from, int length) throws IOException {
    write(new String(text, from, length), 0, length);
  }

  @Override
  public void write(String text, int from, int length) throws IOException {
    for (int i = from; i < from + length; i++) {
      write(text.charAt(i));
    }
  }

  /** Returns a Greek letter's name, a symbol in ASCII, or a letter without its accent. */
  private static String spelled(char character) {
    String name = Objects.toString(Character.getName(character), "").replace("LAMDA", "LAMBDA");
    if (name.matches("GREEK (SMALL|CAPITAL) LETTER \\w+")) {
      String letter = name.substring(name.lastIndexOf(' ') + 1);
      String lower = letter.toLowerCase(Locale.ROOT);
      return name.contains("SMALL") ? lower : letter.charAt(0) + lower.substring(1);
    }
    return SYMBOLS.getOrDefault(
        character,
        Normalizer.normalize(String.valueOf(character), Normalizer.Form.NFKD)
            .replaceAll("\\p{M}", ""));
  }
}
