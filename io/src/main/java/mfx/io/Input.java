package mfx.io;

import java.io.InputStream;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.BiFunction;
import mfx.api.InvalidInputException;
import mfx.io.container.Source;
import org.jspecify.annotations.Nullable;

/**
 * A file, a stream or data in memory to read. Its format is recognised by its content, not by its
 * name.
 */
public final class Input {
  private final String name;
  private final BiFunction<Boolean, @Nullable String, Source> opener;

  /** The arrays, if this input is arrays in memory. */
  final List<NamedArray> arrays;

  private Input(String name, BiFunction<Boolean, @Nullable String, Source> opener) {
    this(name, List.of(), opener);
  }

  private Input(
      String name, List<NamedArray> arrays, BiFunction<Boolean, @Nullable String, Source> opener) {
    this.arrays = arrays;
    this.name = name;
    this.opener = opener;
  }

  /** Returns a file. */
  public static Input of(Path file) {
    return new Input(
        file.toString(), (checksum, member) -> Source.open(file.toString(), checksum, member));
  }

  /** Returns a stream, which can be read once and is then closed. Messages call it {@code name}. */
  public static Input of(InputStream stream, String name) {
    Objects.requireNonNull(stream);
    return new Input(name, (checksum, member) -> Source.open(name, stream, checksum, member));
  }

  /**
   * Returns arrays in memory, which are read as those of a file would be. Messages call them {@code
   * name}.
   */
  public static Input of(String name, List<NamedArray> arrays) {
    List<NamedArray> own = List.copyOf(arrays);
    return new Input(name, own, (checksum, member) -> Source.inMemory(name, "", own));
  }

  /** Returns a table of delimited text in memory. Messages call it {@code name}. */
  public static Input ofText(String name, String table) {
    return new Input(name, (checksum, member) -> Source.inMemory(name, table, List.of()));
  }

  static List<Input> all(Path... files) {
    return Arrays.stream(files).map(Input::of).toList();
  }

  Source open(boolean checksum, @Nullable String member) {
    return opener.apply(checksum, member);
  }

  /**
   * Returns all the content, unpacked, within the limits that hold for every file.
   *
   * @throws InvalidInputException if it cannot be read
   */
  public byte[] unpacked() {
    try (Source source = open(false, null)) {
      return source.bytes();
    }
  }

  /** Returns its name. */
  @Override
  public String toString() {
    return name;
  }
}
