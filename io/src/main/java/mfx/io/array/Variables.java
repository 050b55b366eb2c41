package mfx.io.array;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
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
      if (zip != null) {
        all = zip.isNpz() ? npz(source.name(), zip) : null;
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

  private static Variable npy(String name, Source source) {
    NpyFile array = new NpyFile(source);
    return new Variable(name, array.shape(), () -> array.read(""), null);
  }

  private static List<Variable> npz(String file, Zip zip) throws IOException {
    List<Variable> all = new ArrayList<>();
    for (String member : zip.names()) {
      byte[] bytes = zip.read(member);
      if (NpyFile.holdsNumbers(bytes)) {
        all.add(
            npy(
                member.substring(0, member.length() - ".npy".length()),
                Source.open(file, new ByteArrayInputStream(bytes), false, null)));
      }
    }
    return all;
  }
}
