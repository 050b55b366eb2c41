package mfx.io.array;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.EOFException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import mfx.api.InvalidInputException;
import mfx.io.container.ByteSource;
import mfx.io.container.Failures;
import mfx.io.container.InputLimits;
import mfx.io.container.RandomBytes;
import mfx.text.Words;
import org.jspecify.annotations.Nullable;

/**
 * The classic formats of NetCDF: CDF-1, CDF-2 with 64-bit offsets, and CDF-5 with 64-bit sizes. A
 * header lists the dimensions, the attributes and the variables. The variables of fixed size follow
 * it, and then the records, each of which holds one slice of every variable along the unlimited
 * dimension.
 */
final class NetCdfFile {
  private static final int DIMENSIONS = 10;
  private static final int VARIABLES = 11;
  private static final int ATTRIBUTES = 12;
  private static final int MOST_AXES = 32;
  private static final int MOST_ENTRIES = 100_000;
  private static final int BLOCK = 1 << 16;

  /** The types by their codes from 1. The second is text. */
  private static final @Nullable NumberType[] TYPES = {
    NumberType.I1,
    null,
    NumberType.I2,
    NumberType.I4,
    NumberType.F4,
    NumberType.F8,
    NumberType.U1,
    NumberType.U2,
    NumberType.U4,
    NumberType.I8,
    NumberType.U8
  };

  /** One variable of the header. A slice is all of its cells, or those in one record. */
  private record Entry(
      String name,
      int[] axes,
      Map<String, Conventions.Attribute> attributes,
      @Nullable NumberType type,
      long begin,
      boolean inRecords,
      long sliceCells) {
    long sliceBytes() {
      return sliceCells * width(type);
    }
  }

  private final String file;
  private final RandomBytes bytes;
  private final int version;
  private final List<String> axisNames = new ArrayList<>();

  /** The length of each dimension, which is zero for the unlimited one. */
  private final List<Integer> axisLengths = new ArrayList<>();

  private final List<Entry> entries = new ArrayList<>();
  private final long recordBytes;
  private final long records;
  private long position;

  static boolean matches(ByteSource source) {
    return Stream.of("CDF\1", "CDF\2", "CDF\5").anyMatch(source::startsWith);
  }

  static List<Variable> read(ByteSource source) {
    NetCdfFile file = new NetCdfFile(source);
    return CfVariables.of(
        source,
        file.entries.stream()
            .filter(entry -> entry.axes.length > 0 && (!entry.inRecords || file.records > 0))
            .map(file::stored)
            .toList());
  }

  private NetCdfFile(ByteSource source) {
    file = source.name();
    bytes = source.random();
    version = next(4).get(3);
    long declared = version == 5 ? next(8).getLong() : next(4).getInt();
    for (int i = list(DIMENSIONS); i > 0; i--) {
      axisNames.add(name());
      axisLengths.add(count(Integer.MAX_VALUE));
    }
    attributes();
    for (int i = list(VARIABLES); i > 0; i--) {
      entries.add(entry());
    }
    List<Entry> recorded = entries.stream().filter(Entry::inRecords).toList();
    // The slices in a record are padded to four bytes, unless there is only one.
    recordBytes =
        recorded.size() == 1
            ? recorded.get(0).sliceBytes()
            : recorded.stream().mapToLong(entry -> padded(entry.sliceBytes())).sum();
    long first = recorded.stream().mapToLong(Entry::begin).min().orElse(bytes.size());
    // A file that was written as a stream leaves the number of records at -1.
    records =
        recordBytes == 0 ? 0 : declared == -1 ? (bytes.size() - first) / recordBytes : declared;
    if (records < 0 || records > Integer.MAX_VALUE) {
      throw damaged("its number of records is " + records);
    }
    for (Entry entry : entries) {
      long slices = entry.inRecords ? records : 1;
      if (slices > 0 && entry.begin < position) {
        throw damaged(entry.name + " starts inside the header");
      }
      if (slices > 0
          && entry.begin + (slices - 1.0) * recordBytes + entry.sliceBytes() > bytes.size()) {
        throw Failures.unreadable(file, new EOFException());
      }
    }
    if (recordBytes > 0 && bytes.size() >= first + (records + 1) * recordBytes && recordBytes > 3) {
      source.warnOfExtraBytes();
    }
  }

  private InvalidInputException damaged(String fault) {
    return InvalidInputException.of(
        "%s has a damaged NetCDF header: %s. Copy or download it again.",
        file, Words.printable(fault));
  }

  private static int width(@Nullable NumberType type) {
    return type == null ? 1 : type.bytes();
  }

  private static long padded(long size) {
    return (size + 3) / 4 * 4;
  }

  private ByteBuffer next(int size) {
    ByteBuffer read = bytes.read(position, size);
    position += padded(size);
    return read;
  }

  private int count(int most) {
    long count = version == 5 ? next(8).getLong() : next(4).getInt();
    if (count < 0 || count > most) {
      throw damaged("it has a count of " + count);
    }
    return (int) count;
  }

  /**
   * Reads the start of a list, and returns the number of its entries. An absent list has the tag
   * zero.
   */
  private int list(int tag) {
    int found = next(4).getInt();
    int count = count(MOST_ENTRIES);
    if (found != tag && (found != 0 || count != 0)) {
      throw damaged("a list has the unknown tag " + found);
    }
    return count;
  }

  private static String text(ByteBuffer bytes) {
    String text = UTF_8.decode(bytes).toString();
    return text.indexOf(0) < 0 ? text : text.substring(0, text.indexOf(0));
  }

  private String name() {
    return text(next(count(BLOCK)));
  }

  private @Nullable NumberType type() {
    int code = next(4).getInt();
    if (code < 1 || code > TYPES.length) {
      throw damaged("it has the unknown type " + code);
    }
    return TYPES[code - 1];
  }

  private Map<String, Conventions.Attribute> attributes() {
    Map<String, Conventions.Attribute> all = new HashMap<>();
    for (int i = list(ATTRIBUTES); i > 0; i--) {
      String name = name();
      NumberType type = type();
      int count = count(Integer.MAX_VALUE / 16);
      ByteBuffer value = next(count * width(type));
      double[] numbers = new double[type == null ? 0 : count];
      if (type != null) {
        type.read(value, 0, type.bytes(), numbers, 0, count);
      }
      all.put(name, new Conventions.Attribute(type == null ? text(value) : "", numbers, type));
    }
    return all;
  }

  private Entry entry() {
    String name = name();
    int[] axes = new int[count(MOST_AXES)];
    double cells = 1;
    for (int i = 0; i < axes.length; i++) {
      axes[i] = count(axisNames.size() - 1);
      if (i > 0 && axisLengths.get(axes[i]) == 0) {
        throw damaged("the unlimited dimension is not the first of " + name);
      }
      cells *= Math.max(1, axisLengths.get(axes[i]));
    }
    if (cells > InputLimits.BYTES) {
      throw damaged(name + " would be larger than any file that mfx reads");
    }
    Map<String, Conventions.Attribute> attributes = attributes();
    NumberType type = type();
    // The size that the header states overflows for large variables, so it is not used.
    next(version == 5 ? 8 : 4);
    long begin = version == 1 ? Integer.toUnsignedLong(next(4).getInt()) : next(8).getLong();
    return new Entry(
        name,
        axes,
        attributes,
        type,
        begin,
        axes.length > 0 && axisLengths.get(axes[0]) == 0,
        (long) cells);
  }

  private CfVariables.Stored stored(Entry entry) {
    int[] shape =
        IntStream.of(entry.axes)
            .map(axisLengths::get)
            .map(side -> side == 0 ? (int) records : side)
            .toArray();
    double unwritten =
        entry.attributes.containsKey("_FillValue") ? Double.NaN : defaultFill(entry.type);
    Supplier<ArrayCells> cells =
        () ->
            ArrayCells.streamed(
                ArrayFile.checkedCells(file, IntStream.of(shape).asLongStream().toArray()),
                () -> cursor(entry));
    return new CfVariables.Stored(
        entry.name,
        shape,
        IntStream.of(entry.axes).mapToObj(axisNames::get).toList(),
        new Conventions(
            name -> entry.attributes.getOrDefault(name, Conventions.Attribute.NONE),
            entry.type,
            unwritten),
        ArrayCells.lazy(cells),
        () -> texts(entry, shape));
  }

  /**
   * Returns what NetCDF writes into cells without a value. Bytes have none, since any byte may be
   * data.
   */
  private static double defaultFill(@Nullable NumberType type) {
    return type == null
        ? Double.NaN
        : switch (type) {
          case I2 -> -32_767;
          case I4 -> -2_147_483_647;
          case I8 -> -0x1p63;
          case U2 -> 65_535;
          case U4 -> 4_294_967_295.0;
          case U8 -> 0x1p64;
          case F4, F8 -> 0x1.ep122;
          case I1, U1, F2 -> Double.NaN;
        };
  }

  /** Returns where a cell is in the file. */
  private long offset(Entry entry, long cell) {
    return entry.begin
        + cell / entry.sliceCells * recordBytes
        + cell % entry.sliceCells * width(entry.type);
  }

  private ArrayCells.Cursor cursor(Entry entry) {
    NumberType type = requireNonNull(entry.type);
    long[] next = {0};
    return (into, from, count) -> {
      for (int done = 0, run; done < count; done += run, next[0] += run) {
        run =
            (int)
                Math.min(
                    Math.min(BLOCK, count - done), entry.sliceCells - next[0] % entry.sliceCells);
        type.read(
            bytes.read(offset(entry, next[0]), run * type.bytes()),
            0,
            type.bytes(),
            into,
            from + done,
            run);
      }
    };
  }

  /** Returns the strings of a variable of characters, whose second axis runs along each string. */
  private List<String> texts(Entry entry, int[] shape) {
    return shape.length != 2
        ? List.of()
        : IntStream.range(0, shape[0])
            .mapToObj(i -> text(bytes.read(offset(entry, (long) i * shape[1]), shape[1])).strip())
            .toList();
  }
}
