package mfx.io.container;

import java.io.BufferedInputStream;
import java.io.EOFException;
import java.io.File;
import java.io.FileInputStream;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.Objects;
import java.util.zip.GZIPInputStream;
import mfx.api.InvalidInputException;
import org.jspecify.annotations.Nullable;

/** A file or standard input, unpacked if it is gzip, read once and within the limits. */
public final class Source implements AutoCloseable {
  private final String name;
  private final Counted stored;
  private final BufferedInputStream content;
  private final long size;
  private boolean closing;
  private @Nullable String checksum;

  private Source(String name, InputStream in, long storedSize, boolean checksum)
      throws IOException {
    this.name = name;
    stored = new Counted(in, checksum ? sha256() : null);
    BufferedInputStream raw = new BufferedInputStream(stored);
    raw.mark(2);
    boolean gzip = raw.read() == 0x1f && raw.read() == 0x8b;
    raw.reset();
    content =
        gzip ? new BufferedInputStream(new Counted(new GZIPInputStream(raw, 1 << 16), null)) : raw;
    size = gzip ? -1 : storedSize;
  }

  public static Source open(String name, InputStream in, boolean checksum) {
    try {
      return new Source(name, in, -1, checksum);
    } catch (IOException e) {
      throw unreadable(name, e);
    }
  }

  public static Source open(String name, boolean checksum) {
    File path = new File(name);
    try {
      if (!path.exists() || path.isDirectory()) {
        throw new InvalidInputException(
            name
                + (path.exists()
                    ? " is a folder. Name a file in it."
                    : " does not exist. Check the name and the folder."));
      }
      Limits.checkSize(name, path.length(), path.length());
      return new Source(
          name, new FileInputStream(path), path.isFile() ? path.length() : -1, checksum);
    } catch (IOException e) {
      throw unreadable(name, e);
    }
  }

  private static MessageDigest sha256() {
    try {
      return MessageDigest.getInstance("SHA-256");
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("every Java has SHA-256", e);
    }
  }

  /** Explains a failure of the stream, or of a library that parses it. */
  public static InvalidInputException unreadable(String name, Throwable failure) {
    Throwable cause = failure;
    boolean truncated = cause instanceof EOFException;
    while (cause.getCause() != null && !(cause instanceof InvalidInputException)) {
      cause = cause.getCause();
      truncated |= cause instanceof EOFException;
    }
    if (cause instanceof InvalidInputException explained) {
      return explained;
    }
    return new InvalidInputException(
        truncated
            ? name + " is truncated: it ends before its data do. Copy or download it again."
            : "Cannot read "
                + name
                + ": "
                + Objects.requireNonNullElse(cause.getMessage(), "it is damaged")
                + ". Check the file, or save it again.");
  }

  public String name() {
    return name;
  }

  /** Returns the number of bytes of content, or -1 if that is not known in advance. */
  public long size() {
    return size;
  }

  public InputStream stream() {
    return content;
  }

  /** Returns all that is left of the content. */
  public byte[] bytes() {
    Limits.checkMemory(name, 2.0 * (double) size);
    try {
      return content.readAllBytes();
    } catch (IOException e) {
      throw unreadable(name, e);
    }
  }

  /** Returns the first bytes without consuming them. */
  public byte[] head(int count) {
    try {
      content.mark(count);
      byte[] head = content.readNBytes(count);
      content.reset();
      return head;
    } catch (IOException e) {
      throw unreadable(name, e);
    }
  }

  /** Returns whether the content starts with these characters, each taken as a byte. */
  public boolean startsWith(String magic) {
    return new String(head(magic.length()), StandardCharsets.ISO_8859_1).equals(magic);
  }

  /** Reads to the end, and returns the SHA-256 of the file as stored, if one was asked for. */
  public @Nullable String checksum() {
    if (stored.digest == null || checksum != null) {
      return checksum;
    }
    try {
      stored.transferTo(OutputStream.nullOutputStream());
    } catch (IOException e) {
      throw unreadable(name, e);
    }
    checksum = HexFormat.of().formatHex(stored.digest.digest());
    return checksum;
  }

  @Override
  public void close() {
    closing = true;
    try {
      stored.close();
      content.close();
    } catch (IOException e) {
      throw unreadable(name, e);
    }
  }

  private final class Counted extends FilterInputStream {
    final @Nullable MessageDigest digest;
    long count;

    Counted(InputStream in, @Nullable MessageDigest digest) {
      super(in);
      this.digest = digest;
    }

    @Override
    public int read() throws IOException {
      byte[] one = new byte[1];
      return read(one, 0, 1) < 0 ? -1 : one[0] & 0xff;
    }

    @Override
    public int read(byte[] bytes, int offset, int length) throws IOException {
      int read = in.read(bytes, offset, length);
      if (read > 0) {
        count += read;
        Limits.checkSize(name, stored.count, count);
        if (digest != null) {
          digest.update(bytes, offset, read);
        }
      }
      return read;
    }

    /** A library that closes its input must not end it before the checksum is taken. */
    @Override
    public void close() throws IOException {
      if (closing) {
        in.close();
      }
    }
  }
}
