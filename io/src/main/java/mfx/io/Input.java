package mfx.io;

import java.io.InputStream;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.BiFunction;
import mfx.api.InvalidInputException;
import mfx.io.container.ByteSource;
import org.jspecify.annotations.Nullable;

/**
 * A file, a stream or data in memory to read. Its format is recognised by its content, not by its
 * name.
 */
public final class Input {
  private final String name;
  private final BiFunction<Boolean, @Nullable String, ByteSource> opener;

  /** The arrays, if this input is arrays in memory. */
  final List<NamedArray> arrays;

  private Input(String name, BiFunction<Boolean, @Nullable String, ByteSource> opener) {
    this(name, List.of(), opener);
  }

  private Input(
      String name,
      List<NamedArray> arrays,
      BiFunction<Boolean, @Nullable String, ByteSource> opener) {
    this.arrays = arrays;
    this.name = name;
    this.opener = opener;
  }

  /**
   * Refers to a file, which is opened only when it is read.
   *
   * @param file its path
   * @return the input
   */
  public static Input of(Path file) {
    return new Input(
        file.toString(), (checksum, member) -> ByteSource.open(file.toString(), checksum, member));
  }

  /**
   * Wraps a stream, which can be read once and is then closed.
   *
   * @param stream the content
   * @param name what messages call it
   * @return the input
   */
  public static Input of(InputStream stream, String name) {
    Objects.requireNonNull(stream);
    return new Input(name, (checksum, member) -> ByteSource.open(name, stream, checksum, member));
  }

  /**
   * Wraps arrays in memory, which are read as the arrays of a file would be.
   *
   * @param name what messages call them
   * @param arrays the arrays
   * @return the input
   */
  public static Input of(String name, List<NamedArray> arrays) {
    List<NamedArray> own = List.copyOf(arrays);
    return new Input(name, own, (checksum, member) -> ByteSource.inMemory(name, "", own));
  }

  /**
   * Wraps a table of delimited text in memory.
   *
   * @param name what messages call it
   * @param table the text
   * @return the input
   */
  public static Input ofText(String name, String table) {
    return new Input(name, (checksum, member) -> ByteSource.inMemory(name, table, List.of()));
  }

  static List<Input> all(Path... files) {
    return Arrays.stream(files).map(Input::of).toList();
  }

  ByteSource open(boolean checksum, @Nullable String member) {
    return opener.apply(checksum, member);
  }

  /**
   * Reads all the content, within the limits that hold for every file.
   *
   * @return the bytes, decompressed if the file is compressed
   * @throws InvalidInputException if it cannot be read
   */
  public byte[] unpacked() {
    try (ByteSource source = open(false, null)) {
      return source.bytes();
    }
  }

  /** {@return the name that messages use} */
  @Override
  public String toString() {
    return name;
  }
}
