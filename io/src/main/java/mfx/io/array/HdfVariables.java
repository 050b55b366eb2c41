package mfx.io.array;

import static java.util.Objects.requireNonNull;

import io.jhdf.HdfFile;
import io.jhdf.api.Dataset;
import io.jhdf.api.dataset.ChunkedDataset;
import io.jhdf.exceptions.HdfException;
import java.io.EOFException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import mfx.api.InvalidInputException;
import mfx.io.container.Limits;
import mfx.io.container.Source;

/**
 * The arrays of HDF5, and of the two formats that are kept in it: MATLAB 7.3 and NetCDF-4. Links to
 * other places and files are not followed.
 */
final class HdfVariables {
  private static final int DEEPEST = 32;

  private final Source source;
  private final boolean matlab;
  private final long stored;
  private final Set<Long> visited = new HashSet<>();
  private final List<Variable> all = new ArrayList<>();

  /** The names of the variables that only give the edges of another's cells. */
  private final Set<String> bounds = new HashSet<>();

  private long expanded;

  private HdfVariables(Source source) {
    this.source = source;
    matlab = source.startsWith("MATLAB");
    byte[] bytes = source.bytes();
    stored = bytes.length;
    HdfFile file = HdfFile.fromBytes(bytes);
    if (file.getHdfBackingStorage().getSuperblock().getEndOfFileAddress() > stored) {
      throw Source.unreadable(source.name(), new EOFException());
    }
    collect(file, "", 0);
    all.removeIf(variable -> bounds.contains(variable.name().replaceFirst(".*/", "")));
  }

  static List<Variable> read(Source source) {
    return guarded(source.name(), () -> new HdfVariables(source).all);
  }

  /** The library sizes its buffers and its recursion by what the file claims. */
  private static <T> T guarded(String name, Supplier<T> reading) {
    try {
      return reading.get();
    } catch (InvalidInputException e) {
      throw e;
    } catch (RuntimeException | OutOfMemoryError | StackOverflowError e) {
      throw new InvalidInputException(
          name
              + " is damaged or truncated HDF5, or packed in a way that mfx cannot undo, such as"
              + " szip. Copy it again, or repack it: h5repack -f GZIP=1 FILE new.h5.",
          e);
    }
  }

  private void collect(io.jhdf.api.Group group, String prefix, int depth) {
    if (depth > DEEPEST) {
      throw new InvalidInputException(
          source.name()
              + " nests its groups over "
              + DEEPEST
              + " deep, which is the limit. Save the arrays nearer the top.");
    }
    for (io.jhdf.api.Node node : new TreeMap<>(group.getChildren()).values()) {
      // MATLAB keeps the contents of cells and objects under names that start with a hash.
      if (node.isLink()
          || (matlab && node.getName().startsWith("#"))
          || !visited.add(node.getAddress())) {
        continue;
      }
      String name = prefix + node.getName();
      if (node instanceof io.jhdf.api.Group inner) {
        if (inner.getAttribute("MATLAB_sparse") == null) {
          collect(inner, name + (matlab ? "." : "/"), depth + 1);
        }
      } else if (node instanceof Dataset dataset && !dataset.isScalar()) {
        add(name, dataset, new Conventions(dataset));
      }
    }
  }

  private void add(String name, Dataset dataset, Conventions about) {
    bounds.addAll(List.of(about.text("bounds"), about.text("climatology")));
    int[] shape = dataset.getDimensions();
    if (about.text("NAME").startsWith("This is a netCDF dimension")
        || Arrays.stream(shape).anyMatch(side -> side == 0)) {
      return;
    }
    if (dataset.getDataType() instanceof io.jhdf.object.datatype.CompoundDataType table
        && !matlab) {
      for (var member : table.getMembers()) {
        if (isNumber(member.getDataType()) && shape.length == 1) {
          all.add(
              new Variable(
                  member.getName(),
                  shape,
                  () ->
                      guarded(
                          source.name(),
                          () ->
                              Conventions.numbers(
                                  ((Map<?, ?>) checked(dataset).getData())
                                      .get(member.getName())))));
        } else {
          source.unread.add(member.getName());
        }
      }
    } else if (!isNumber(dataset.getDataType())
        || about.kind() == null
        || (matlab
            && (dataset.getAttribute("MATLAB_empty") != null
                || !about.text("MATLAB_class").matches("double|single|logical|u?int\\d+")))) {
      source.unread.add(about.kind() == null ? "time '" + name + "'" : name);
    } else if (matlab) {
      // MATLAB's axes stand in the file in reverse.
      int[] own =
          IntStream.range(0, shape.length).map(axis -> shape[shape.length - 1 - axis]).toArray();
      all.add(new Variable(name, own, () -> ArrayFile.rowMajor(cells(dataset, about), own)));
    } else {
      // Along an unlimited dimension, NetCDF stores only as much of a variable as was written.
      int[] whole = shape.clone();
      whole[0] = Math.max(shape[0], about.firstDimension());
      all.add(
          new Variable(
              name,
              requireNonNull(about.kind()),
              Arrays.stream(whole).filter(side -> side > 1).toArray(),
              () -> {
                double[] written = cells(dataset, about);
                double[] padded =
                    whole[0] == shape[0]
                        ? written
                        : Arrays.copyOf(
                            written,
                            ArrayFile.checkedCells(
                                source.name(), Arrays.stream(whole).asLongStream().toArray()));
                Arrays.fill(padded, written.length, padded.length, Double.NaN);
                return padded;
              },
              null));
    }
  }

  private static boolean isNumber(io.jhdf.object.datatype.DataType type) {
    return type instanceof io.jhdf.object.datatype.FixedPoint
        || type instanceof io.jhdf.object.datatype.FloatingPoint;
  }

  private Dataset checked(Dataset dataset) {
    ArrayFile.checkedCells(
        source.name(), Arrays.stream(dataset.getDimensions()).asLongStream().toArray());
    expanded += visited.add(~dataset.getAddress()) ? dataset.getSizeInBytes() : 0;
    Limits.checkSize(source.name(), stored, expanded);
    return dataset;
  }

  private double[] cells(Dataset dataset, Conventions about) {
    return guarded(
        source.name(),
        () -> {
          if (checked(dataset).isEmpty()) {
            throw new InvalidInputException(
                dataset.getPath()
                    + " in "
                    + source.name()
                    + " was never written. Choose another variable.");
          }
          double[] cells = about.decoded(dataset.getDataFlat());
          if (dataset instanceof ChunkedDataset chunked) {
            eraseUnwritten(chunked, cells);
          }
          return cells;
        });
  }

  /**
   * Makes the cells of chunks that were never written missing. The library would give zeros for
   * them.
   */
  private static void eraseUnwritten(ChunkedDataset dataset, double[] cells) {
    int[] shape = dataset.getDimensions();
    int[] chunk = dataset.getChunkDimensions();
    Map<List<Integer>, Boolean> written = new HashMap<>();
    int last = shape.length - 1;
    for (int from = 0, to; from < cells.length; from = to) {
      int[] corner = new int[shape.length];
      for (int axis = last, rest = from; axis >= 0; rest /= shape[axis--]) {
        corner[axis] = rest % shape[axis] / chunk[axis] * chunk[axis];
      }
      to = from + Math.min(chunk[last], shape[last] - corner[last]);
      if (!written.computeIfAbsent(
          IntStream.of(corner).boxed().toList(), key -> exists(dataset, corner))) {
        Arrays.fill(cells, from, to, Double.NaN);
      }
    }
  }

  private static boolean exists(ChunkedDataset dataset, int[] corner) {
    try {
      return dataset.getRawChunkBuffer(corner) != null;
    } catch (HdfException absent) {
      return false;
    }
  }
}
