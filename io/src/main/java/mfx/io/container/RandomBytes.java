package mfx.io.container;

import java.io.EOFException;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;

/**
 * Content that can be read at any position. A plain file is read from the disk, and other content
 * from memory.
 */
public final class RandomBytes {
  /** Small reads are served from a window of this many bytes. */
  private static final int WINDOW = 1 << 16;

  private final String name;
  private final @Nullable RandomAccessFile file;
  private final long size;
  private byte[] window;
  private long windowStart;

  RandomBytes(String name, RandomAccessFile file) throws IOException {
    this.name = name;
    this.file = file;
    size = file.length();
    window = new byte[0];
  }

  RandomBytes(String name, byte[] content) {
    this.name = name;
    file = null;
    size = content.length;
    window = content;
  }

  public long size() {
    return size;
  }

  /**
   * Returns so many bytes from a position, in big-endian order. The file is called truncated if it
   * lacks them.
   */
  public ByteBuffer read(long position, int count) {
    try {
      if (position < 0 || position > size - count) {
        throw new EOFException();
      }
      if (file != null
          && (position < windowStart || position + count > windowStart + window.length)) {
        window = new byte[(int) Math.min(size - position, Math.max(WINDOW, count))];
        windowStart = position;
        file.seek(position);
        file.readFully(window);
      }
      return ByteBuffer.wrap(window).slice((int) (position - windowStart), count);
    } catch (IOException e) {
      throw Failures.unreadable(name, e);
    }
  }
}
