package mfx.io.array;

import static java.util.Objects.requireNonNull;

import io.jhdf.AbstractNode;
import io.jhdf.ObjectHeader;
import io.jhdf.api.Dataset;
import io.jhdf.api.dataset.ChunkedDataset;
import io.jhdf.dataset.DatasetBase;
import io.jhdf.dataset.chunked.Chunk;
import io.jhdf.exceptions.HdfException;
import io.jhdf.exceptions.UnsupportedHdfException;
import io.jhdf.filter.BitShuffleFilter;
import io.jhdf.filter.ByteShuffleFilter;
import io.jhdf.filter.DeflatePipelineFilter;
import io.jhdf.filter.Filter;
import io.jhdf.filter.FletcherChecksumFilter;
import io.jhdf.filter.Lz4Filter;
import io.jhdf.filter.LzfFilter;
import io.jhdf.object.datatype.DataType;
import io.jhdf.object.datatype.FixedPoint;
import io.jhdf.object.datatype.FloatingPoint;
import io.jhdf.object.datatype.OrderedDataType;
import io.jhdf.object.message.FilterPipelineMessage;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import mfx.api.InvalidInputException;
import mfx.io.container.InputLimits;
import org.jspecify.annotations.Nullable;

/** Reads the numbers of HDF5 datasets, within the limits on a file's expanded size. */
final class HdfCells {
  /** The usual names of filters that mfx cannot undo, by their registered numbers. */
  private static final Map<Integer, String> OTHER_FILTERS =
      Map.of(
          4,
          "szip",
          5,
          "nbit",
          6,
          "scaleoffset",
          307,
          "bzip2",
          32_001,
          "blosc",
          32_013,
          "zfp",
          32_015,
          "zstd");

  private final String file;
  private final long stored;
  private final Set<Long> counted = new HashSet<>();
  private long expanded;

  HdfCells(String file, long stored) {
    this.file = file;
    this.stored = stored;
  }

  /**
   * Returns how a type's numbers are stored, or null if it is not a plain integer or an IEEE float.
   */
  static @Nullable NumberType typeOf(DataType type) {
    if (type instanceof FixedPoint whole && whole.getBitPrecision() == 8 * type.getSize()) {
      return NumberType.of(whole.isSigned() ? 'i' : 'u', type.getSize());
    }
    // Two bytes may also be a bfloat16, whose exponent is longer.
    return type instanceof FloatingPoint real
            && (type.getSize() != 2 || real.getExponentSize() == 5)
        ? NumberType.of('f', type.getSize())
        : null;
  }

  /** Runs a call into jhdf, which sizes its buffers and its recursion by what the file claims. */
  <T> T guarded(Supplier<T> reading) {
    try {
      return reading.get();
    } catch (InvalidInputException e) {
      throw e;
    } catch (RuntimeException | OutOfMemoryError | StackOverflowError e) {
      throw e instanceof UnsupportedHdfException
          ? InvalidInputException.of(
                  "%s is damaged, or uses a feature of HDF5 that mfx does not read (%s). Save its"
                      + " arrays again as plain datasets.",
                  file, e.getMessage())
              .withCause(e)
          : InvalidInputException.of(
                  "%s is damaged or truncated HDF5. Copy or download it again.", file)
              .withCause(e);
    }
  }

  /** Refuses a dataset that is too large for the memory, or that expands beyond the limits. */
  void checkSize(Dataset dataset) {
    ArrayFile.checkedCells(file, Arrays.stream(dataset.getDimensions()).asLongStream().toArray());
    expanded += counted.add(dataset.getAddress()) ? dataset.getSizeInBytes() : 0;
    InputLimits.checkSize(file, stored, expanded);
  }

  /** Returns the cells of a dataset of numbers. */
  ArrayCells of(Dataset dataset) {
    return of(dataset, dataset.getDimensions(), dataset.getDataType(), 0);
  }

  /**
   * Returns one number of each element of a dataset. Cells that were never written are NaN.
   *
   * @param shape the dataset's shape or, if it is chunked, a larger one
   * @param offset where the number starts in an element, which is zero unless it is a compound
   */
  ArrayCells of(Dataset dataset, int[] shape, DataType member, int offset) {
    return () -> guarded(() -> read(dataset, shape, member, offset));
  }

  private double[] read(Dataset dataset, int[] shape, DataType member, int offset) {
    checkSize(dataset);
    NumberType type = requireNonNull(typeOf(member));
    ByteOrder order = ((OrderedDataType) member).getByteOrder();
    int stride = dataset.getDataType().getSize();
    int count = ArrayFile.checkedCells(file, Arrays.stream(shape).asLongStream().toArray());
    if (!(dataset instanceof ChunkedDataset chunked)) {
      if (dataset.isEmpty()) {
        throw neverWritten(dataset);
      }
      ByteBuffer bytes = ((DatasetBase) dataset).getDataBuffer().slice().order(order);
      double[] cells = new double[count];
      type.read(bytes, offset, stride, cells, 0, count);
      return cells;
    }
    int[] chunkShape = chunked.getChunkDimensions();
    int chunkBytes = Arrays.stream(chunkShape).reduce(stride, Math::multiplyExact);
    List<UnaryOperator<byte[]>> filters = filters(dataset);
    Collection<Chunk> chunks = HdfChunkIndex.chunks(chunked, chunkBytes);
    if (chunks.isEmpty()) {
      throw neverWritten(dataset);
    }
    InputLimits.checkSize(
        file,
        stored,
        Math.max((long) count * stride, filters.isEmpty() ? 0 : (long) chunks.size() * chunkBytes));
    double[] cells = new double[count];
    Arrays.fill(cells, Double.NaN);
    int[] written = dataset.getDimensions();
    int last = shape.length - 1;
    for (Chunk chunk : chunks) {
      int[] corner = chunk.getChunkOffset();
      if (IntStream.range(0, shape.length).anyMatch(axis -> corner[axis] >= written[axis])) {
        continue;
      }
      ByteBuffer bytes = unfiltered(dataset, chunk, filters, chunkBytes).order(order);
      // A chunk at the edge is stored whole, and only its lines inside the dataset are copied.
      for (int line = 0; line < chunkBytes / stride / chunkShape[last]; line++) {
        int start = corner[last];
        for (int axis = last - 1, rest = line, step = shape[last];
            axis >= 0 && start >= 0;
            rest /= chunkShape[axis], step *= shape[axis--]) {
          int index = corner[axis] + rest % chunkShape[axis];
          start = index < written[axis] ? start + index * step : -1;
        }
        if (start >= 0) {
          type.read(
              bytes,
              offset + line * chunkShape[last] * stride,
              stride,
              cells,
              start,
              Math.min(chunkShape[last], written[last] - corner[last]));
        }
      }
    }
    return cells;
  }

  private InvalidInputException neverWritten(Dataset dataset) {
    return InvalidInputException.of(
        "%s in %s was never written. Choose another variable.", dataset.getPath(), file);
  }

  /**
   * Undoes the filters in reverse order. A chunk skips an optional filter that did not shrink it.
   */
  private static ByteBuffer unfiltered(
      Dataset dataset, Chunk chunk, List<UnaryOperator<byte[]>> filters, int chunkBytes) {
    ByteBuffer stored =
        dataset.getHdfFile().getHdfBackingStorage().map(chunk.getAddress(), chunk.getSize());
    byte[] bytes = new byte[stored.remaining()];
    stored.get(bytes);
    for (int i = filters.size() - 1; i >= 0; i--) {
      bytes = chunk.getFilterMask().get(i) ? bytes : filters.get(i).apply(bytes);
    }
    if (bytes.length != chunkBytes) {
      throw new HdfException("A chunk has the wrong size");
    }
    return ByteBuffer.wrap(bytes);
  }

  private List<UnaryOperator<byte[]>> filters(Dataset dataset) {
    ObjectHeader header = ((AbstractNode) dataset).getHeader();
    List<UnaryOperator<byte[]>> filters = new ArrayList<>();
    if (header.hasMessageOfType(FilterPipelineMessage.class)) {
      for (var used : header.getMessageOfType(FilterPipelineMessage.class).getFilters()) {
        Filter filter =
            Stream.of(
                    new DeflatePipelineFilter(),
                    new ByteShuffleFilter(),
                    new FletcherChecksumFilter(),
                    new LzfFilter(),
                    new BitShuffleFilter(),
                    new Lz4Filter())
                .filter(known -> known.getId() == used.getId())
                .findFirst()
                .orElseThrow(
                    () ->
                        InvalidInputException.of(
                            "%s in %s is compressed with the filter %s, which mfx cannot undo."
                                + " Repack it: h5repack -f GZIP=1 FILE new.h5.",
                            dataset.getPath(),
                            file,
                            OTHER_FILTERS.getOrDefault(
                                used.getId(),
                                "'" + used.getName() + "' (number " + used.getId() + ")")));
        filters.add(bytes -> filter.decode(bytes, used.getData()));
      }
    }
    return filters;
  }
}
