package mfx.io;

import static mfx.api.Advice.option;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import mfx.api.Data;
import mfx.api.Field;
import mfx.api.InvalidInputException;
import mfx.io.array.NpyFile;
import mfx.io.container.ByteSource;
import mfx.io.field.FieldLoader;
import mfx.io.series.Request;

/**
 * Reads images, volumes and grids. An instance is immutable. A read throws {@link
 * InvalidInputException} for a file that is damaged or not supported.
 */
public final class FieldReader {
  private final Request request;
  private final Spelling spelling;
  private final boolean checksums;

  private FieldReader(Request request, Spelling spelling, boolean checksums) {
    this.request = request;
    this.spelling = spelling;
    this.checksums = checksums;
  }

  /** {@return a reader that transforms nothing, and refuses a field with a hole} */
  public static FieldReader defaults() {
    return new FieldReader(new Request(), Spelling.detected(), true)
        .with(r -> r.missing = Missing.ERROR);
  }

  private FieldReader with(Consumer<Request> change) {
    Request copy = request.copy();
    change.accept(copy);
    return new FieldReader(copy, spelling, checksums);
  }

  /**
   * Chooses the first field among a file's channels or arrays.
   *
   * @param channel its name, or its number from 1
   * @return the changed reader
   */
  public FieldReader withX(String channel) {
    return with(r -> r.x = Objects.requireNonNull(channel));
  }

  /**
   * Chooses the second field of a pair. It comes from the second file if there are two.
   *
   * @param channel the name of a channel or array, or its number from 1
   * @return the changed reader
   */
  public FieldReader withY(String channel) {
    return with(r -> r.y = Objects.requireNonNull(channel));
  }

  /**
   * Sets the transform.
   *
   * @param transform {@link Transform#NONE}, or {@link Transform#DIFF} for a map of heights, which
   *     needs {@code mfx-nd-extension}
   * @return the changed reader
   * @throws InvalidInputException for any other transform
   */
  public FieldReader withTransform(Transform transform) {
    if (transform != Transform.NONE && transform != Transform.DIFF) {
      throw new InvalidInputException("A field's transform must be one of none, diff.");
    }
    return with(r -> r.transform = transform);
  }

  /**
   * Says what to do about cells without data. The default is to refuse the field.
   *
   * @param missing {@link Missing#DROP} to cut away a border that has such cells, or {@link
   *     Missing#INTERPOLATE} to fill them
   * @return the changed reader
   * @throws InvalidInputException for {@link Missing#SPLIT}, which is only for series
   */
  public FieldReader withMissing(Missing missing) {
    if (missing == Missing.SPLIT) {
      throw InvalidInputException.of(
          "Only series can be split at their gaps. For a field, use %s or %s.",
          option("missing", Missing.DROP), option("missing", Missing.INTERPOLATE));
    }
    return with(r -> r.missing = Objects.requireNonNull(missing));
  }

  /**
   * Limits the threads that read a large grid of text.
   *
   * @param threads the most that may work at once, including the calling one
   * @return the changed reader
   */
  public FieldReader withThreads(int threads) {
    return with(r -> r.threads = Math.max(1, threads));
  }

  /**
   * Says how a grid of text is written, which values mean "no data", and which page of a TIFF to
   * take.
   *
   * @param newSpelling those facts
   * @return the changed reader
   */
  public FieldReader withSpelling(Spelling newSpelling) {
    return new FieldReader(request, Objects.requireNonNull(newSpelling), checksums);
  }

  /**
   * Says whether to compute each file's SHA-256, which a report quotes.
   *
   * @param taken true to compute it, which is the default
   * @return the changed reader
   */
  public FieldReader withChecksums(boolean taken) {
    return new FieldReader(request, spelling, taken);
  }

  /**
   * Reads one field or two channels from one file, or a field from each of two files. Two maps with
   * coordinates are aligned by them.
   *
   * @param files one or two files
   * @return the field or the pair
   * @throws InvalidInputException if a file cannot be read, or the two fields do not match
   */
  public Data read(Path... files) {
    return read(Input.all(files));
  }

  /**
   * Reads as {@link #read(Path...)} does, from files, streams or arrays in memory.
   *
   * @param inputs one or two inputs
   * @return the field or the pair
   * @throws InvalidInputException if an input cannot be read, or the two fields do not match
   */
  public Data read(List<Input> inputs) {
    if (inputs.isEmpty() || inputs.size() > 2) {
      throw new InvalidInputException(
          inputs.size() + " files were given, but a pair comes from one or two.");
    }
    try (ByteSource first = inputs.get(0).open(checksums, spelling.hints().sheet());
        ByteSource second =
            inputs.size() == 1 ? null : inputs.get(1).open(checksums, spelling.hints().sheet())) {
      return new FieldLoader(request, spelling.hints())
          .load(second == null ? List.of(first) : List.of(first, second));
    }
  }

  /**
   * Chooses the axis that {@link #readEach} goes along, so that every slice across it is one field.
   *
   * @param axis the axis' name, or its number from 1
   * @return the changed reader
   */
  public FieldReader withAlong(String axis) {
    return with(r -> r.along = Objects.requireNonNull(axis));
  }

  /**
   * Reads every field of a file by itself. A file is one image or volume, or one for each of its
   * channels if none is chosen. After {@link #withAlong}, every slice is one.
   *
   * @param input the file
   * @return a reading for each field, which holds its problem if it could not be prepared
   * @throws InvalidInputException if the file cannot be read at all
   */
  public List<Reading> readEach(Input input) {
    try (ByteSource source = input.open(checksums, spelling.hints().sheet())) {
      return new FieldLoader(request, spelling.hints()).each(source);
    }
  }

  /**
   * Writes a field in NumPy's {@code .npy} format.
   *
   * @param field the field
   * @param out where to write; it is not closed
   * @throws IOException if the stream fails
   */
  public static void writeNpy(Field field, OutputStream out) throws IOException {
    NpyFile.write(field, out);
  }
}
