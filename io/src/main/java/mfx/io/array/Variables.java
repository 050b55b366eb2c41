package mfx.io.array;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import mfx.api.InvalidInputException;
import mfx.io.container.Source;
import mfx.io.container.Zip;
import org.jspecify.annotations.Nullable;

/** Opens the binary formats that hold arrays. */
public final class Variables {
  private Variables() {}

  /** Returns a file's arrays of real numbers, or null if it is in none of these formats. */
  public static @Nullable List<Variable> of(Source source) {
    Zip zip = source.archive();
    List<Variable> all;
    try {
      if (!source.arrays().isEmpty()) {
        all =
            source.arrays().stream()
                .map(
                    array ->
                        new Variable(
                            array.name(), array.kind(), array.shape(), array.cells()::clone, null))
                .filter(array -> Arrays.stream(array.shape()).allMatch(side -> side > 0))
                .toList();
      } else if (zip != null) {
        all = zip.isNpz() ? npz(source, zip) : null;
      } else if (isHdf(source)) {
        all = HdfVariables.read(source);
      } else if (NpyFile.matches(source)) {
        return List.of(npy("", source));
      } else if (EdfFile.matches(source)) {
        all = EdfFile.read(source);
      } else {
        all =
            source.startsWith("MATLAB")
                ? MatFile.read(source)
                : Mat4File.matches(source) ? Mat4File.read(source) : null;
      }
    } catch (IOException | RuntimeException e) {
      throw Source.unreadable(source.name(), e);
    }
    if (all == null) {
      return null;
    }
    List<Variable> arrays = all.stream().filter(variable -> variable.sides().length > 0).toList();
    if (arrays.isEmpty()) {
      throw new InvalidInputException(
          source.name()
              + " holds no array of real numbers. Save the data as plain arrays, not as objects,"
              + " cells, tables or complex numbers.");
    }
    return arrays;
  }

  /** HDF5 may start after a block for the user's own use, of 512 bytes or a power of two above. */
  private static boolean isHdf(Source source) {
    String head = new String(source.head(4104), ISO_8859_1);
    return IntStream.of(0, 512, 1024, 2048, 4096)
        .anyMatch(at -> head.startsWith("\u0089HDF\r\n", at));
  }

  private static Variable npy(String name, Source source) {
    NpyFile array = new NpyFile(source);
    return new Variable(name, array.kind(), array.shape(), () -> array.read(""), null);
  }

  private static List<Variable> npz(Source source, Zip zip) throws IOException {
    List<Variable> all = new ArrayList<>();
    for (String member : zip.names()) {
      byte[] bytes = zip.read(member);
      String name = member.substring(0, member.length() - ".npy".length());
      if (NpyFile.holdsNumbers(bytes)) {
        all.add(
            npy(name, Source.open(source.name(), new ByteArrayInputStream(bytes), false, null)));
      } else {
        source.unread.add(name);
      }
    }
    return all;
  }
}
