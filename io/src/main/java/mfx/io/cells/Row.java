package mfx.io.cells;

import java.util.Arrays;
import java.util.StringJoiner;
import mfx.io.container.InputLimits;

/** One row's trimmed cells, in a buffer that the next row reuses. */
public final class Row {
  public char[] chars;
  public int line;
  public boolean comment;

  /** Whether it is a comment only by a hash before a digit, as a label such as #9 would be. */
  public boolean hashed;

  /** The number of cells, and the number up to the last that is not empty. */
  public int size;

  public int width;

  private int[] ends;

  public Row() {
    this(256, 16);
  }

  private Row(int length, int cells) {
    chars = new char[length];
    ends = new int[cells];
  }

  public void clear(int newLine) {
    line = newLine;
    comment = false;
    hashed = false;
    size = 0;
    width = 0;
  }

  public static boolean isBlank(char c) {
    return c <= ' '
        ? c != 0
        : c >= 0xA0 && (Character.isSpaceChar(c) || c == '\uFEFF' || c == '\u200B');
  }

  public void add(char[] source, int offset, int length) {
    int from = offset;
    int to = offset + length;
    while (from < to && isBlank(source[from])) {
      from++;
    }
    while (to > from && isBlank(source[to - 1])) {
      to--;
    }
    int at = start(size);
    if (size == InputLimits.COLUMNS || at + to - from > InputLimits.LINE) {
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

  public void add(String text) {
    add(text.toCharArray(), 0, text.length());
  }

  /** Returns where a cell starts. One past the end of the row is empty. */
  public int start(int cell) {
    return cell == 0 || cell > size ? 0 : ends[cell - 1];
  }

  public int end(int cell) {
    return cell < size ? ends[cell] : start(cell);
  }

  public String text(int cell) {
    return new String(chars, start(cell), end(cell) - start(cell));
  }

  public Row copy() {
    Row copy = new Row(start(size), size);
    copy.become(this);
    return copy;
  }

  /** Makes this row a copy of another, in its own buffers if they are large enough. */
  public void become(Row other) {
    int length = other.start(other.size);
    chars = chars.length < length ? new char[length + length / 4] : chars;
    ends = ends.length < other.size ? new int[other.size] : ends;
    System.arraycopy(other.chars, 0, chars, 0, length);
    System.arraycopy(other.ends, 0, ends, 0, other.size);
    line = other.line;
    comment = other.comment;
    hashed = other.hashed;
    size = other.size;
    width = other.width;
  }

  /** The row is past the limit on length or on columns. */
  static final class TooLong extends RuntimeException {
    private static final long serialVersionUID = 1;
  }

  /** Returns whether a cell begins as a number or a date does. */
  public boolean startsNumeric(int cell) {
    int at = start(cell);
    int end = end(cell);
    at += at < end - 1 && (chars[at] == '-' || chars[at] == '+') ? 1 : 0;
    at += at < end - 1 && chars[at] == '.' ? 1 : 0;
    return at < end && chars[at] >= '0' && chars[at] <= '9';
  }

  /** Returns the cells with a space between them. */
  public String joined() {
    StringJoiner text = new StringJoiner(" ");
    for (int i = 0; i < width; i++) {
      text.add(text(i));
    }
    return text.toString();
  }
}
