package mfx.io.table;

import java.util.Arrays;
import mfx.io.container.Limits;

/** One row's trimmed cells, in a buffer that the next row reuses. */
final class Row {
  char[] chars = new char[256];
  int line;
  boolean comment;

  /** The number of cells, and the number up to the last that is not empty. */
  int size;

  int width;

  private int[] ends = new int[16];

  void clear(int newLine) {
    line = newLine;
    comment = false;
    size = 0;
    width = 0;
  }

  static boolean isBlank(char c) {
    return c <= ' '
        ? c != 0
        : c >= 0xA0 && (Character.isSpaceChar(c) || c == '\uFEFF' || c == '\u200B');
  }

  void add(char[] source, int offset, int length) {
    int from = offset;
    int to = offset + length;
    while (from < to && isBlank(source[from])) {
      from++;
    }
    while (to > from && isBlank(source[to - 1])) {
      to--;
    }
    int at = start(size);
    if (size == Limits.COLUMNS || at + to - from > Limits.LINE) {
      throw new TooLong();
    }
    if (at + to - from > chars.length) {
      chars = Arrays.copyOf(chars, 2 * (at + to - from));
    }
    if (size == ends.length) {
      ends = Arrays.copyOf(ends, 2 * size);
    }
    System.arraycopy(source, from, chars, at, to - from);
    ends[size++] = at + to - from;
    width = to > from ? size : width;
  }

  void add(String text) {
    add(text.toCharArray(), 0, text.length());
  }

  /** A cell past the end of the row is empty. */
  int start(int cell) {
    return cell == 0 || cell > size ? 0 : ends[cell - 1];
  }

  int end(int cell) {
    return cell < size ? ends[cell] : start(cell);
  }

  String text(int cell) {
    return new String(chars, start(cell), end(cell) - start(cell));
  }

  Row copy() {
    Row copy = new Row();
    copy.chars = Arrays.copyOf(chars, start(size));
    copy.ends = Arrays.copyOf(ends, size);
    copy.line = line;
    copy.comment = comment;
    copy.size = size;
    copy.width = width;
    return copy;
  }

  /** The row is past the limit on length or on columns. */
  static final class TooLong extends RuntimeException {
    private static final long serialVersionUID = 1;
  }
}
