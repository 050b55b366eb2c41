package mfx.io.array;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.util.Objects.requireNonNull;

import java.io.EOFException;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import mfx.api.Field;
import mfx.api.InvalidInputException;
import mfx.io.NamedArray;
import mfx.io.container.ByteSource;
import mfx.io.container.Failures;
import org.jspecify.annotations.Nullable;

/**
 * NumPy's .npy format, versions 1 to 3: booleans, integers, floats and times, in either byte order
 * and either axis order.
 */
public final class NpyFile implements ArrayCells {
  private static final String MAGIC = "\u0093NUMPY";
  private static final int MAX_HEADER = 1 << 16;
  private static final int MAX_AXES = 8;

  /** The number of cells that are read at once. */
  private static final int BLOCK = 1 << 15;

  private static final String TYPES = "f[248]|[iu][1248]|b1|[Mm]8\\[(\\d{0,6})([YMWDhms]|[mun]s)]";

  private final ByteSource source;
  private final int[] shape;
  private final int count;
  private final String type;
  private final NumberType stored;
  private final ByteOrder order;
  private final boolean fortran;

  /** A time is a count of so many units. */
  private final int multiple;

  private final @Nullable Tick unit;
  private byte[] block = {};
  private int done;

  public static boolean matches(ByteSource source) {
    return source.startsWith(MAGIC);
  }

  public NpyFile(ByteSource source) {
    this.source = source;
    int lengthBytes = bytes(8).get(6) == 1 ? 2 : 4;
    ByteBuffer length = bytes(lengthBytes).order(ByteOrder.LITTLE_ENDIAN);
    int headerLength = lengthBytes == 2 ? Short.toUnsignedInt(length.getShort()) : length.getInt();
    if (headerLength < 0 || headerLength > MAX_HEADER) {
      throw damaged();
    }
    String header = new String(bytes(headerLength).array(), StandardCharsets.ISO_8859_1);
    String description = entry(header, "descr", "['\"]?([^'\"]*)");
    type = description.replaceFirst("^[<>|=]", "");
    if (!type.matches(TYPES)) {
      throw new InvalidInputException(
          String.format(
              "%s holds values of the type '%s', not plain real numbers. Save array.astype(float)"
                  + " instead.",
              source.name(), description));
    }
    stored =
        requireNonNull(
            NumberType.of(
                type.charAt(0) == 'b' ? 'u' : type.length() > 2 ? 'i' : type.charAt(0), width()));
    unit = type.length() > 2 ? Tick.named(type.replaceFirst(TYPES, "$2")) : null;
    multiple = unit == null ? 1 : Math.max(1, Integer.parseInt(type.replaceFirst(TYPES, "0$1")));
    order = description.startsWith(">") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN;
    fortran = entry(header, "fortran_order", "(True|False)").equals("True");
    String[] sides = entry(header, "shape", "\\(([\\d\\s,L]*)\\)").split("[\\s,L]+", 0);
    if (sides.length > MAX_AXES || Arrays.stream(sides).anyMatch(side -> side.length() > 18)) {
      throw damaged();
    }
    long[] declared =
        Arrays.stream(sides).filter(side -> !side.isEmpty()).mapToLong(Long::parseLong).toArray();
    count = ArrayFile.checkedCells(source.name(), declared);
    shape = Arrays.stream(declared).mapToInt(side -> (int) side).toArray();
    if (source.size() >= 0
        && source.size() < 8L + lengthBytes + headerLength + (long) count * width()) {
      throw Failures.unreadable(source.name(), new EOFException());
    }
  }

  /** Returns whether a file's header shows an array of real numbers, not a scalar or text. */
  static boolean holdsNumbers(byte[] file) {
    String header = new String(file, 0, Math.min(file.length, 256), ISO_8859_1);
    return !header.contains("'shape': ()")
        && !header.contains("(0,")
        && header.matches("(?s).*(" + TYPES + ")', 'fortran.*");
  }

  private String entry(String header, String key, String value) {
    Matcher match = Pattern.compile("['\"]" + key + "['\"]\\s*:\\s*" + value).matcher(header);
    if (!match.find()) {
      throw damaged();
    }
    return match.group(1);
  }

  private InvalidInputException damaged() {
    return new InvalidInputException(
        source.name() + " has a damaged .npy header. Save it again with numpy.save.");
  }

  private ByteBuffer bytes(int wanted) {
    byte[] bytes = new byte[wanted];
    fill(bytes, wanted);
    return ByteBuffer.wrap(bytes);
  }

  private void fill(byte[] bytes, int wanted) {
    try {
      if (source.stream().readNBytes(bytes, 0, wanted) < wanted) {
        throw new EOFException();
      }
    } catch (IOException e) {
      throw Failures.unreadable(source.name(), e);
    }
  }

  private int width() {
    return type.charAt(1) - '0';
  }

  NamedArray.Kind kind() {
    return unit == null
        ? NamedArray.Kind.VALUES
        : type.charAt(0) == 'M' ? NamedArray.Kind.DATES : NamedArray.Kind.SECONDS;
  }

  int[] shape() {
    return shape.clone();
  }

  @Override
  public double[] all() {
    // Where the size of the content is unknown, the array grows only as the data really arrive.
    double[] cells = new double[source.size() >= 0 ? count : Math.min(count, BLOCK)];
    read(cells, 0, cells.length);
    while (cells.length < count) {
      int known = cells.length;
      cells = Arrays.copyOf(cells, (int) Math.min(count, 4L * known));
      read(cells, known, cells.length - known);
    }
    return fortran ? ArrayFile.rowMajor(cells, shape) : cells;
  }

  @Override
  public Cursor cursor() {
    return fortran || source.size() < 0 ? ArrayCells.super.cursor() : this::read;
  }

  /** Reads the next cells in the order of the file. */
  private void read(double[] into, int from, int wanted) {
    if (block.length == 0) {
      block = new byte[Math.min(BLOCK, count) * width()];
    }
    ByteBuffer bytes = ByteBuffer.wrap(block).order(order);
    for (int at = from, run; at < from + wanted; at += run) {
      run = Math.min(BLOCK, from + wanted - at);
      fill(block, run * width());
      stored.read(bytes, 0, width(), into, at, run);
      for (int i = 0; unit != null && i < run; i++) {
        long ticks = bytes.getLong(Long.BYTES * i);
        into[at + i] =
            unit.sinceEpoch(ticks == Long.MIN_VALUE ? ticks : ticks * multiple)
                / (kind() == NamedArray.Kind.DATES ? 1 : 1e6);
      }
    }
    done += wanted;
    if (wanted > 0 && done == count && source.head(1).length > 0) {
      source.warnOfExtraBytes();
    }
  }

  /** Writes little-endian doubles in version 1. */
  public static void write(Field field, OutputStream out) throws IOException {
    String header =
        "{'descr': '<f8', 'fortran_order': False, 'shape': ("
            + Arrays.stream(field.shape())
                .mapToObj(side -> side + ", ")
                .collect(Collectors.joining())
            + "), }";
    header += " ".repeat(63 - (10 + header.length()) % 64) + "\n";
    out.write(
        (MAGIC + "\1\0" + (char) header.length() + "\0" + header)
            .getBytes(StandardCharsets.ISO_8859_1));
    ByteBuffer cell = ByteBuffer.allocate(8).order(ByteOrder.LITTLE_ENDIAN);
    for (double value : field.cells()) {
      out.write(cell.putDouble(0, value).array());
    }
  }
}
