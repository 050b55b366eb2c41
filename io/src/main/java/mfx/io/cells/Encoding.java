package mfx.io.cells;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.PushbackReader;
import java.io.Reader;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.stream.Collectors;
import mfx.api.InvalidInputException;
import mfx.io.container.ByteSource;
import mfx.io.container.InputLimits;
import org.jspecify.annotations.Nullable;

/**
 * A text file in its encoding, and its first lines.
 *
 * @param head whole lines, unless one is longer than all that was read
 */
public record Encoding(Reader reader, String head) {
  private static final int HEAD_BYTES = 1 << 16;

  /**
   * Finds the encoding, consumes a byte-order mark, and skips the given number of lines. A wrong
   * guess among the code pages can only garble names, never numbers.
   */
  public static Encoding of(ByteSource source, @Nullable Charset given, int skip)
      throws IOException {
    byte[] start = Arrays.copyOf(source.head(4), 4);
    Charset charset = given;
    if (source.startsWith("\u00ef\u00bb\u00bf")) {
      charset = StandardCharsets.UTF_8;
      source.stream().skipNBytes(3);
    } else if (source.startsWith("\u00ff\u00fe\0\0")) {
      charset = Charset.forName("UTF-32");
    } else if (source.startsWith("\u00ff\u00fe") || source.startsWith("\u00fe\u00ff")) {
      charset = StandardCharsets.UTF_16;
    } else if (given == null
        && (start[0] == 0) != (start[1] == 0)
        && (start[2] == 0) != (start[3] == 0)) {
      charset = start[0] == 0 ? StandardCharsets.UTF_16BE : StandardCharsets.UTF_16LE;
    }
    for (int size = HEAD_BYTES; ; size *= 8) {
      byte[] bytes = source.head(size);
      String text = new String(bytes, charset == null ? StandardCharsets.UTF_8 : charset);
      int end =
          bytes.length < size
              ? text.length()
              : Math.max(text.lastIndexOf('\n'), text.lastIndexOf('\r')) + 1;
      int broken = text.indexOf('\uFFFD');
      if (charset == null && broken >= 0 && broken < end) {
        charset = Charset.forName("windows-1252");
        size /= 8;
      } else if (text.indexOf('\0') >= 0) {
        throw new InvalidInputException(
            source.name()
                + " is in no format that mfx knows. Save it as CSV or .npy or, if it is a picture,"
                + " as PNG or TIFF.");
      } else if (bytes.length < size
          || size >= InputLimits.LINE
          || (hasLines(text, 40L + skip)
              && (size > HEAD_BYTES || Delimiter.dataStart(text) >= 0))) {
        Reader reader =
            new InputStreamReader(
                source.stream(), charset == null ? StandardCharsets.UTF_8 : charset);
        String head = end == 0 ? text : text.substring(0, end);
        return skip == 0
            ? new Encoding(reader, head)
            : new Encoding(
                emptied(reader, skip),
                head.lines().skip(skip).collect(Collectors.joining("\n", "", "\n")));
      }
    }
  }

  /** Returns the text with its first lines empty, so that the later ones keep their numbers. */
  private static Reader emptied(Reader text, int lines) throws IOException {
    BufferedReader rest = new BufferedReader(text);
    int found = 0;
    while (found < Math.min(lines, InputLimits.ROWS) && rest.readLine() != null) {
      found++;
    }
    PushbackReader whole = new PushbackReader(rest, found + 1);
    whole.unread("\n".repeat(found).toCharArray());
    return whole;
  }

  private static boolean hasLines(String text, long count) {
    char ending = text.indexOf('\n') >= 0 ? '\n' : '\r';
    int at = 0;
    for (long line = 0; line < count && at >= 0; line++) {
      at = text.indexOf(ending, at + 1);
    }
    return at >= 0;
  }
}
