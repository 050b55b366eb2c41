package mfx.io;

import java.io.InputStream;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import mfx.api.InvalidInputException;
import mfx.io.container.Source;
import org.jspecify.annotations.Nullable;

/** A file or a stream to read. Its format is recognised by its content, not by its name. */
public final class Input {
  private final String name;
  private final @Nullable InputStream stream;

  private Input(String name, @Nullable InputStream stream) {
    this.name = name;
    this.stream = stream;
  }

  /** Returns a file. */
  public static Input of(Path file) {
    return new Input(file.toString(), null);
  }

  /** Returns a stream, which can be read once and is then closed. Messages call it {@code name}. */
  public static Input of(InputStream stream, String name) {
    return new Input(name, Objects.requireNonNull(stream));
  }

  static List<Input> all(Path... files) {
    return Arrays.stream(files).map(Input::of).toList();
  }

  Source open(boolean checksum, @Nullable String member) {
    return stream == null
        ? Source.open(name, checksum, member)
        : Source.open(name, stream, checksum, member);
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
