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
import mfx.io.container.Source;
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

  /** Returns a reader that transforms nothing, and refuses a field with a hole. */
  public static FieldReader defaults() {
    return new FieldReader(new Request(), Spelling.detected(), true)
        .with(r -> r.missing = Missing.ERROR);
  }

  private FieldReader with(Consumer<Request> change) {
    Request copy = request.copy();
    change.accept(copy);
    return new FieldReader(copy, spelling, checksums);
  }

  /** Chooses the first field among a file's channels, by name or by number from one. */
  public FieldReader withX(String channel) {
    return with(r -> r.x = Objects.requireNonNull(channel));
  }

  /** Chooses the second, from the second file if there are two. */
  public FieldReader withY(String channel) {
    return with(r -> r.y = Objects.requireNonNull(channel));
  }

  /**
   * Sets the transform: {@link Transform#NONE}, or {@link Transform#DIFF} for a map of heights,
   * which needs {@code mfx-nd-extension}.
   */
  public FieldReader withTransform(Transform transform) {
    if (transform != Transform.NONE && transform != Transform.DIFF) {
      throw new InvalidInputException("A field's transform must be one of none, diff.");
    }
    return with(r -> r.transform = transform);
  }

  /**
   * Says what to do about cells without data: {@link Missing#DROP} cuts away a border that has
   * them, and {@link Missing#INTERPOLATE} fills them.
   */
  public FieldReader withMissing(Missing missing) {
    if (missing == Missing.SPLIT) {
      throw InvalidInputException.of(
          "Only series can be split at their gaps. For a field, use %s or %s.",
          option("missing", Missing.DROP), option("missing", Missing.INTERPOLATE));
    }
    return with(r -> r.missing = Objects.requireNonNull(missing));
  }

  /** Sets the most threads that read a large grid of text, the calling one included. */
  public FieldReader withThreads(int threads) {
    return with(r -> r.threads = Math.max(1, threads));
  }

  /** Says how a grid of text is written, and which values mean "no data". */
  public FieldReader withSpelling(Spelling newSpelling) {
    return new FieldReader(request, Objects.requireNonNull(newSpelling), checksums);
  }

  /** Says whether to take each file's SHA-256, which a report quotes. The default is to take it. */
  public FieldReader withChecksums(boolean taken) {
    return new FieldReader(request, spelling, taken);
  }

  /** Reads one field or two channels from one file, or a field from each of two. */
  public Data read(Path... files) {
    return read(Input.all(files));
  }

  /** Does the same for files or streams. */
  public Data read(List<Input> inputs) {
    if (inputs.isEmpty() || inputs.size() > 2) {
      throw new InvalidInputException(
          inputs.size() + " files were given, but a pair comes from one or two.");
    }
    try (Source first = inputs.get(0).open(checksums, spelling.hints().sheet());
        Source second =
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
    try (Source source = input.open(checksums, spelling.hints().sheet())) {
      return new FieldLoader(request, spelling.hints()).each(source);
    }
  }

  /** Writes a field in NumPy's {@code .npy} format. */
  public static void writeNpy(Field field, OutputStream out) throws IOException {
    NpyFile.write(field, out);
  }
}
