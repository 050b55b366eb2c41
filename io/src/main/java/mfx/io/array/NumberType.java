package mfx.io.array;

import java.nio.ByteBuffer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The ways in which binary formats store one number, named by NumPy's type codes. */
enum NumberType {
  F2,
  F4,
  F8,
  I1,
  I2,
  I4,
  I8,
  U1,
  U2,
  U4,
  U8;

  /** Returns the type of a kind ('f', 'i' or 'u') and a size in bytes, or null if there is none. */
  static @Nullable NumberType of(char kind, int bytes) {
    String code = Character.toUpperCase(kind) + Integer.toString(bytes);
    return Stream.of(values()).filter(type -> type.name().equals(code)).findFirst().orElse(null);
  }

  int bytes() {
    return name().charAt(1) - '0';
  }

  boolean isUnsigned() {
    return name().charAt(0) == 'U';
  }

  boolean isFloat() {
    return name().charAt(0) == 'F';
  }

  /**
   * Converts {@code count} numbers, which start at the byte {@code at} and lie {@code stride} bytes
   * apart.
   */
  void read(ByteBuffer bytes, int at, int stride, double[] into, int from, int count) {
    if (this == F8 && stride == Double.BYTES) {
      bytes.slice(at, count * stride).order(bytes.order()).asDoubleBuffer().get(into, from, count);
      return;
    }
    for (int i = 0; i < count; i++) {
      into[from + i] = read(bytes, at + i * stride);
    }
  }

  double read(ByteBuffer bytes, int at) {
    return switch (this) {
      case F8 -> bytes.getDouble(at);
      case F4 -> bytes.getFloat(at);
      case F2 -> half(bytes.getShort(at));
      case I8 -> (double) bytes.getLong(at);
      case I4 -> bytes.getInt(at);
      case I2 -> bytes.getShort(at);
      case I1 -> bytes.get(at);
      case U8 -> (double) (bytes.getLong(at) >>> 1) * 2 + (bytes.getLong(at) & 1);
      case U4 -> (double) Integer.toUnsignedLong(bytes.getInt(at));
      case U2 -> bytes.getChar(at);
      case U1 -> Byte.toUnsignedInt(bytes.get(at));
    };
  }

  private static double half(short bits) {
    int exponent = bits >> 10 & 31;
    int fraction = bits & 1023;
    double size =
        exponent == 31
            ? (fraction == 0 ? Double.POSITIVE_INFINITY : Double.NaN)
            : Math.scalb(exponent == 0 ? 2.0 * fraction : 1024.0 + fraction, exponent - 25);
    return bits < 0 ? -size : size;
  }
}
