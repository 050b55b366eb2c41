package mfx.io.container;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import mfx.api.Advice;
import mfx.api.InvalidInputException;

/** Sizes beyond which input is refused. All are far above real use. */
public final class InputLimits {
  public static final long BYTES = 4L << 30;

  /** The most bytes of a part that must be held in memory whole. */
  static final int WHOLE = 1 << 30;

  public static final int ROWS = 1 << 26;
  public static final int LINE = 1 << 22;
  public static final int COLUMNS = 100_000;

  /**
   * Real data compress by a factor of a few, and long runs of one value by far more. Only a large
   * file with a higher ratio than this is taken for a decompression bomb.
   */
  private static final int EXPANSION = 500;

  private static final long ALWAYS_ALLOWED = 256L << 20;

  private InputLimits() {}

  public static void checkSize(String file, long stored, long expanded) {
    if (expanded > BYTES) {
      throw new InvalidInputException(
          file
              + " holds more than 4 GiB, which is the limit. Split it, or keep only the columns"
              + " needed.");
    }
    if (expanded > ALWAYS_ALLOWED && expanded / EXPANSION > stored) {
      throw new InvalidInputException(
          String.format(
              "%s expands to over 256 MiB and over %s times its size, which is the limit. If it is"
                  + " real data, unpack it first.",
              file, EXPANSION));
    }
  }

  /** Refuses, before it is tried, an allocation that the heap cannot hold. */
  public static void checkMemory(String what, double bytes) {
    long heap = Runtime.getRuntime().maxMemory();
    if (bytes > heap || bytes > 8.0 * (Integer.MAX_VALUE - 16)) {
      throw InvalidInputException.of(
          "%s would take %s MiB, but Java may use %s MiB, and one array at most 16 GiB. Crop"
              + " the data, or allow more memory with %s.",
          what,
          (long) (bytes / (1 << 20)),
          heap >> 20,
          new Advice(Advice.Kind.JVM_FLAG, "-Xmx32g", "", "the JVM flag -Xmx32g"));
    }
  }

  /**
   * Reads a stream to its end.
   *
   * @param before what other parts of the same file have already expanded to
   */
  public static byte[] readAll(String file, InputStream in, long stored, long before)
      throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    byte[] buffer = new byte[1 << 16];
    for (int read; (read = in.read(buffer)) >= 0; ) {
      long size = (long) bytes.size() + read;
      checkSize(file, stored, before + size);
      if (size > WHOLE) {
        throw new InvalidInputException(
            file
                + " has a part of over 1 GiB, which is the limit where it must be held whole."
                + " Unpack or split it.");
      }
      checkMemory(file, 3.0 * (double) size);
      bytes.write(buffer, 0, read);
    }
    return bytes.toByteArray();
  }
}
