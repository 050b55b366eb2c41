package mfx.io.array;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.zip.InflaterInputStream;
import mfx.api.InvalidInputException;
import mfx.io.container.ByteSource;
import mfx.io.container.InputLimits;
import us.hebi.matlab.mat.format.BufferAllocator;
import us.hebi.matlab.mat.format.Mat5;
import us.hebi.matlab.mat.types.Array;
import us.hebi.matlab.mat.types.MatlabType;
import us.hebi.matlab.mat.types.Matrix;
import us.hebi.matlab.mat.types.Sources;
import us.hebi.matlab.mat.types.Struct;

/** MATLAB's files of versions 5 to 7. A field of a structure is named as MATLAB names it. */
final class MatFile {
  private static final int HEADER = 128;
  private static final int COMPRESSED = 15;

  private MatFile() {}

  static List<Variable> read(ByteSource source) throws IOException {
    String file = source.name();
    byte[] bytes = inflate(file, source.bytes());
    List<Variable> all = new ArrayList<>();
    try {
      for (var entry :
          Mat5.newReader(Sources.wrap(bytes))
              .disableSubsystemProcessing()
              .setBufferAllocator(within(file, bytes.length))
              .readMat()
              .getEntries()) {
        collect(source, entry.getName(), entry.getValue(), all);
      }
    } catch (OutOfMemoryError | StackOverflowError e) {
      // The library allocates cells and names at the sizes that the file claims, which may be
      // false.
      throw damaged(file);
    }
    return all;
  }

  private static InvalidInputException damaged(String file) {
    return new InvalidInputException(
        file
            + " is a damaged MATLAB file, or too large for memory. Save the arrays again with"
            + " save(FILE, '-v7').");
  }

  private static BufferAllocator within(String file, int most) {
    return new BufferAllocator() {
      @Override
      public ByteBuffer allocate(int size) {
        if (size < 0 || size > most) {
          throw damaged(file);
        }
        return ByteBuffer.allocate(size);
      }

      @Override
      public void release(ByteBuffer buffer) {
        // The collector frees a buffer on the heap.
      }
    };
  }

  /**
   * Returns the file with its arrays decompressed. This is done here because the library would not
   * observe the limits on size.
   */
  private static byte[] inflate(String file, byte[] bytes) throws IOException {
    if (bytes.length < HEADER) {
      throw new EOFException();
    }
    ByteBuffer tags =
        ByteBuffer.wrap(bytes)
            .order(bytes[HEADER - 2] == 'I' ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN);
    ByteArrayOutputStream plain = new ByteArrayOutputStream();
    plain.write(bytes, 0, HEADER);
    for (int at = HEADER; at < bytes.length; ) {
      int size = at + 8 > bytes.length ? -1 : tags.getInt(at + 4);
      if (size < 0 || size > bytes.length - at - 8) {
        throw new EOFException();
      }
      if (tags.getInt(at) == COMPRESSED) {
        try (InputStream in =
            new InflaterInputStream(new ByteArrayInputStream(bytes, at + 8, size))) {
          plain.writeBytes(InputLimits.readAll(file, in, bytes.length, plain.size()));
        }
      } else {
        plain.write(bytes, at, 8 + size);
      }
      at += 8 + size;
    }
    return plain.toByteArray();
  }

  private static void collect(ByteSource source, String name, Array array, List<Variable> all) {
    if (array instanceof Struct struct && array.getNumElements() == 1) {
      for (String field : struct.getFieldNames()) {
        collect(source, name + "." + field, struct.get(field), all);
      }
    } else if (array instanceof Matrix matrix
        && !matrix.isComplex()
        && array.getNumElements() > 0
        && !name.isEmpty()
        && array.getType() != MatlabType.Sparse) {
      int[] shape = array.getDimensions();
      double[] cells =
          new double
              [ArrayFile.checkedCells(
                  source.name(), Arrays.stream(shape).asLongStream().toArray())];
      Arrays.setAll(cells, matrix::getDouble);
      all.add(new Variable(name, shape, () -> ArrayFile.rowMajor(cells, shape)));
    } else if (!name.isEmpty()) {
      source.unread.add(name);
    }
  }
}
