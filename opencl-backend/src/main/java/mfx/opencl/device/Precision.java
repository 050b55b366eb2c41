package mfx.opencl.device;

import java.nio.ByteBuffer;

/** How a kernel's real numbers are held. Both take eight bytes. */
public enum Precision {
  DOUBLE(0x1p-53),

  /** Two floats hold 48 bits, and an operation loses up to two of them. */
  PAIRED(0x1p-46);

  /** The config key that chooses a precision. */
  static final String KEY = "mfx.opencl.precision";

  /** The relative error of one operation. */
  public final double rounding;

  Precision(double rounding) {
    this.rounding = rounding;
  }

  public void put(ByteBuffer bytes, int index, double value) {
    if (this == DOUBLE) {
      bytes.putDouble(8 * index, value);
    } else {
      bytes
          .putFloat(8 * index, (float) value)
          .putFloat(8 * index + 4, (float) (value - (float) value));
    }
  }

  public double get(ByteBuffer bytes, int index) {
    return this == DOUBLE
        ? bytes.getDouble(8 * index)
        : (double) bytes.getFloat(8 * index) + bytes.getFloat(8 * index + 4);
  }

  static String pairedConstant(double value) {
    return "((real)("
        + Float.toHexString((float) value)
        + "f,"
        + Float.toHexString((float) (value - (float) value))
        + "f))";
  }
}
