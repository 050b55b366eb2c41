package mfx.io.array;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;
import mfx.io.container.ByteSource;

/** MATLAB's version 4, little-endian, in which PhysioNet exports its records. */
final class Mat4File {
  private static final int HEADER = 20;

  /** The types by the tens of a matrix's type code. */
  private static final List<NumberType> TYPES =
      List.of(
          NumberType.F8, NumberType.F4, NumberType.I4, NumberType.I2, NumberType.U2, NumberType.U1);

  private Mat4File() {}

  static boolean matches(ByteSource source) {
    byte[] head = source.head(HEADER + 1);
    return head.length > HEADER
        && isHeader(ByteBuffer.wrap(head).order(ByteOrder.LITTLE_ENDIAN), 0)
        && Character.isLetter(head[HEADER]);
  }

  /**
   * Returns whether five numbers can be an array's type, rows, columns, complex flag and name's
   * length.
   */
  private static boolean isHeader(ByteBuffer bytes, int at) {
    int type = bytes.getInt(at);
    int name = bytes.getInt(at + 16);
    return type >= 0
        && type < 60
        && type % 10 <= 2
        && bytes.getInt(at + 4) >= 0
        && bytes.getInt(at + 8) >= 0
        && bytes.getInt(at + 12) >>> 1 == 0
        && name > 1
        && name < 256;
  }

  static List<Variable> read(ByteSource source) throws IOException {
    ByteBuffer bytes = ByteBuffer.wrap(source.bytes()).order(ByteOrder.LITTLE_ENDIAN);
    List<Variable> all = new ArrayList<>();
    for (int at = 0; at < bytes.limit(); ) {
      if (at + HEADER > bytes.limit() || !isHeader(bytes, at)) {
        throw new EOFException();
      }
      int type = bytes.getInt(at);
      int[] shape = {bytes.getInt(at + 4), bytes.getInt(at + 8)};
      NumberType stored = TYPES.get(type / 10);
      int parts = 1 + bytes.getInt(at + 12);
      int start = at + HEADER + bytes.getInt(at + 16);
      double end = start + (double) shape[0] * shape[1] * parts * stored.bytes();
      if (end > bytes.limit()) {
        throw new EOFException();
      }
      if (type % 10 == 0 && parts == 1 && end > start) {
        double[] cells = new double[ArrayFile.checkedCells(source.name(), shape[0], shape[1])];
        stored.read(bytes, start, stored.bytes(), cells, 0, cells.length);
        all.add(
            new Variable(
                new String(bytes.array(), at + HEADER, start - at - HEADER - 1, ISO_8859_1),
                shape,
                () -> ArrayFile.rowMajor(cells, shape)));
      }
      at = (int) end;
    }
    return all;
  }
}
