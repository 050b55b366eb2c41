package mfx.io.array;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import mfx.api.InvalidInputException;
import mfx.io.NamedArray;
import mfx.io.container.ByteSource;
import mfx.io.container.Failures;
import mfx.io.container.Foreign;
import mfx.io.container.Zip;
import org.jspecify.annotations.Nullable;

/** Opens the binary formats that hold arrays. */
public final class Variables {
  /** The usual names of masks and weights. They count only beside other data. */
  private static final Pattern ANCILLARY =
      Pattern.compile(
          "(?i)(.*[/._])?(\\w*masks?|weights?|wgts?|gw|area|areacell\\w|cell_?area|sftlf|lsm)");

  /** The usual names of coordinates. They count only beside data that have more axes. */
  private static final Pattern COORDINATE =
      Pattern.compile("(?i)(.*[/._])?x?(lat(itude)?s?|lon(g|gitude)?s?)");

  private Variables() {}

  /** Returns a file's arrays of real numbers, or null if it is in none of these formats. */
  public static @Nullable List<Variable> of(ByteSource source) {
    List<Variable> all;
    boolean matlab = source.startsWith("MATLAB");
    try {
      all = read(source);
    } catch (IOException | RuntimeException e) {
      throw Failures.unreadable(source.name(), e);
    }
    if (all == null) {
      return null;
    }
    Set<String> names = new HashSet<>(source.unread);
    all.forEach(variable -> names.add(variable.name()));
    if (Stream.of("", "EEG.")
            .anyMatch(in -> names.contains(in + "nbchan") && names.contains(in + "srate"))
        && matlab) {
      throw Foreign.eeglab(source.name());
    }
    List<Variable> arrays =
        all.stream()
            .filter(
                variable ->
                    variable.sides().length > 0
                        || (all.size() == 1 && variable.name().isEmpty() && !source.isInMemory()))
            .toList();
    if (arrays.isEmpty()) {
      throw InvalidInputException.of(
          "%s holds no array of real numbers. Save the data as plain arrays, not as objects, cells,"
              + " tables or complex numbers.",
          source.name());
    }
    return withPurposesByName(arrays);
  }

  private static @Nullable List<Variable> read(ByteSource source) throws IOException {
    Zip zip = source.archive();
    if (!source.arrays().isEmpty()) {
      return inMemory(source.arrays());
    } else if (zip != null) {
      return zip.isNpz() ? npz(source, zip) : null;
    } else if (isHdf(source)) {
      return HdfVariables.read(source);
    } else if (NetCdfFile.matches(source)) {
      return NetCdfFile.read(source);
    } else if (NpyFile.matches(source)) {
      return List.of(npy("", source));
    } else if (EdfFile.matches(source)) {
      return EdfFile.read(source);
    } else if (source.startsWith("MATLAB")) {
      return MatFile.read(source);
    }
    return Mat4File.matches(source) ? Mat4File.read(source) : null;
  }

  /**
   * Marks the masks, weights and coordinates that a file does not declare as such, where it has
   * data of several axes.
   */
  private static List<Variable> withPurposesByName(List<Variable> all) {
    int most =
        all.stream()
            .filter(one -> one.isData() && !ANCILLARY.matcher(one.name()).matches())
            .mapToInt(one -> one.sides().length)
            .max()
            .orElse(0);
    List<Variable> marked = new ArrayList<>();
    for (Variable one : all) {
      boolean open = one.isData() && most > 1;
      marked.add(
          open && ANCILLARY.matcher(one.name()).matches()
              ? one.with(one.dimensions(), Variable.Purpose.ANCILLARY)
              : open && one.sides().length < most && COORDINATE.matcher(one.name()).matches()
                  ? one.with(one.dimensions(), Variable.Purpose.COORDINATE)
                  : one);
    }
    return marked;
  }

  /**
   * Returns the arrays, followed by the coordinates of their axes as variables of their own, as
   * NetCDF has them.
   */
  private static List<Variable> inMemory(List<NamedArray> arrays) {
    List<Variable> all = new ArrayList<>();
    Map<String, Variable> coordinates = new LinkedHashMap<>();
    for (NamedArray array : arrays.stream().filter(one -> one.cells().length > 0).toList()) {
      List<Dimension> axes =
          IntStream.range(0, array.axes().size())
              .mapToObj(i -> Dimension.of(array.axes().get(i), array.shape()[i]))
              .toList();
      Variable variable =
          new Variable(
              array.name(), array.kind(), array.shape(), ArrayCells.of(array.cells()), null);
      all.add(variable.with(axes, variable.purpose()));
      for (Dimension axis : axes.stream().filter(one -> one.values().length > 0).toList()) {
        NamedArray.Kind kind =
            axis.kind() == NamedArray.Kind.VALUES ? NamedArray.Kind.INDEX : axis.kind();
        coordinates.putIfAbsent(
            axis.name(),
            new Variable(
                    axis.name(),
                    kind,
                    new int[] {axis.length()},
                    ArrayCells.of(axis.values()),
                    null)
                .with(List.of(axis), Variable.Purpose.COORDINATE));
      }
    }
    all.addAll(coordinates.values());
    return all;
  }

  /** HDF5 may start after a block for the user's own use, of 512 bytes or a larger power of two. */
  private static boolean isHdf(ByteSource source) {
    String head = new String(source.head(4104), ISO_8859_1);
    return IntStream.of(0, 512, 1024, 2048, 4096)
        .anyMatch(at -> head.startsWith("\u0089HDF\r\n", at));
  }

  private static Variable npy(String name, ByteSource source) {
    NpyFile array = new NpyFile(source);
    return new Variable(name, array.kind(), array.shape(), array, null);
  }

  /** Reads the header of each member. The cells of a member are read only if they are needed. */
  private static List<Variable> npz(ByteSource source, Zip zip) {
    List<Variable> all = new ArrayList<>();
    for (String member : zip.names()) {
      String name = member.substring(0, member.length() - ".npy".length());
      try (ByteSource header = source.openMember(member)) {
        if (NpyFile.holdsNumbers(header.head(256))) {
          NpyFile array = new NpyFile(header);
          all.add(
              new Variable(
                  name,
                  array.kind(),
                  array.shape(),
                  ArrayCells.lazy(() -> new NpyFile(source.openMember(member))),
                  null));
        } else {
          source.unread.add(name);
        }
      }
    }
    return all;
  }
}
