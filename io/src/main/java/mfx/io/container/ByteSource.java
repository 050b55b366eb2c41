package mfx.io.container;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.util.Objects.requireNonNull;

import java.io.BufferedInputStream;
import java.io.ByteArrayInputStream;
import java.io.Closeable;
import java.io.File;
import java.io.FileInputStream;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.RandomAccessFile;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import mfx.api.InvalidInputException;
import mfx.api.Warning;
import mfx.io.NamedArray;
import org.apache.commons.compress.compressors.bzip2.BZip2CompressorInputStream;
import org.apache.commons.compress.compressors.gzip.GzipCompressorInputStream;
import org.jspecify.annotations.Nullable;
import org.tukaani.xz.XZInputStream;

/**
 * The content of a file or a stream. It is decompressed, read once, and held to the limits on size.
 */
public final class ByteSource implements AutoCloseable {
  private final String name;
  private final Counted stored;
  private static final int MOST_LAYERS = 3;
  private static final int XZ_MEMORY_KIB = 1 << 18;
  private BufferedInputStream content;
  private long size;
  private @Nullable Zip archive;
  private String member = "";

  /** The file on the disk, as long as the content is that file's own bytes. */
  private @Nullable File plainFile;

  /** The part that the user chose, unless it was used to choose the member of a zip archive. */
  private @Nullable String part;

  private final List<Closeable> opened = new ArrayList<>();

  private boolean closing;
  private @Nullable String checksum;
  private @Nullable List<NamedArray> arrays;

  /** The warnings that the reader of the format has raised. */
  public final List<Warning> warnings = new ArrayList<>();

  /** The names of the variables that hold no plain numbers, and were passed over. */
  public final List<String> unread = new ArrayList<>();

  private ByteSource(
      String name,
      InputStream in,
      @Nullable File file,
      long storedSize,
      boolean checksum,
      @Nullable String wanted)
      throws IOException {
    plainFile = file;
    part = wanted;
    this.name = name;
    stored = new Counted(in, checksum ? sha256() : null);
    content = new BufferedInputStream(stored);
    size = storedSize;
    try {
      for (int layers = 0; unpack(wanted); layers++) {
        if (layers == MOST_LAYERS) {
          throw InvalidInputException.of("%s is compressed over and over. Unpack it first.", name);
        }
      }
    } catch (IOException | RuntimeException e) {
      close();
      throw e;
    }
  }

  /**
   * Removes one layer of compression, and returns whether there was one. Concatenated members of a
   * stream are all read.
   */
  private boolean unpack(@Nullable String wanted) throws IOException {
    Foreign.refuse(name, head(Foreign.HEAD), plainFile);
    InputStream inner;
    if (startsWith("\u001f\u008b")) {
      inner = Codecs.gzip(content);
    } else if (startsWith("BZh") && new String(head(10), ISO_8859_1).endsWith("1AY&SY")) {
      inner = Codecs.bzip2(content);
    } else if (startsWith("\u00fd7zXZ\0")) {
      inner = Codecs.xz(content);
    } else if (startsWith("PK\3\4") || startsWith("PK\5\6")) {
      Zip zip = plainFile == null ? new Zip(name, bytes()) : new Zip(name, random(), plainFile);
      opened.add(zip);
      if (zip.isWorkbook() || zip.isNpz()) {
        archive = zip;
        return false;
      }
      member = zip.choose(wanted);
      part = zip.dataNames().size() > 1 || member.endsWith(String.valueOf(wanted)) ? null : part;
      inner = new ByteArrayInputStream(zip.read(member));
    } else {
      return false;
    }
    content = new BufferedInputStream(new Counted(inner, null), 1 << 16);
    size = -1;
    plainFile = null;
    return true;
  }

  /**
   * The decompressors are in a class of their own, so that reading a plain file loads none of their
   * libraries.
   */
  private static final class Codecs {
    static InputStream gzip(InputStream in) throws IOException {
      return GzipCompressorInputStream.builder()
          .setInputStream(in)
          .setDecompressConcatenated(true)
          .get();
    }

    static InputStream bzip2(InputStream in) throws IOException {
      return new BZip2CompressorInputStream(in, true);
    }

    static InputStream xz(InputStream in) throws IOException {
      return new XZInputStream(in, XZ_MEMORY_KIB);
    }
  }

  /** Returns the archive, if the content is a workbook or an .npz. */
  public @Nullable Zip archive() {
    return archive;
  }

  /** Returns the name of the zip member that is read; empty for other files. */
  public String member() {
    return member;
  }

  /** Opens text or arrays that come from no file. */
  public static ByteSource inMemory(String name, String text, List<NamedArray> arrays) {
    ByteSource source =
        open(name, new ByteArrayInputStream(text.getBytes(StandardCharsets.UTF_8)), false, null);
    source.arrays = arrays;
    return source;
  }

  public boolean isInMemory() {
    return arrays != null;
  }

  /** Returns the arrays that were given in memory; none for other content. */
  public List<NamedArray> arrays() {
    return arrays == null ? List.of() : arrays;
  }

  /** Warns that the file goes on after the data that its header declares. */
  public void warnOfExtraBytes() {
    warnings.add(
        new Warning(
            "extra-bytes",
            name
                + " goes on after the data that its header declares, and the rest was not read. If"
                + " data were appended, save them all as one file."));
  }

  /** Opens a stream. The member chooses among the files of a zip archive. */
  public static ByteSource open(
      String name, InputStream in, boolean checksum, @Nullable String member) {
    try {
      return new ByteSource(name, in, null, -1, checksum, member);
    } catch (IOException | RuntimeException e) {
      throw Failures.unreadable(name, e);
    }
  }

  public static ByteSource open(String name, boolean checksum, @Nullable String member) {
    File path = new File(name);
    try {
      if (!path.exists() || path.isDirectory()) {
        throw new InvalidInputException(
            name
                + (path.exists()
                    ? " is a folder. Name a file in it."
                    : " does not exist. Check the name and the folder."));
      }
      InputLimits.checkSize(name, path.length(), path.length());
      return new ByteSource(
          name,
          new FileInputStream(path),
          path.isFile() ? path : null,
          path.isFile() ? path.length() : -1,
          checksum,
          member);
    } catch (IOException | RuntimeException e) {
      throw Failures.unreadable(name, e);
    }
  }

  private static MessageDigest sha256() {
    try {
      return MessageDigest.getInstance("SHA-256");
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("every Java has SHA-256", e);
    }
  }

  /**
   * Opens one member of this source's archive as a source of its own, which is closed with this
   * one.
   */
  public ByteSource openMember(String memberName) {
    try {
      Zip zip = requireNonNull(archive);
      ByteSource inner =
          new ByteSource(name, zip.open(memberName), null, zip.size(memberName), false, null);
      opened.add(inner::close);
      return inner;
    } catch (IOException e) {
      throw Failures.unreadable(name, e);
    }
  }

  /** Returns the page or sheet that the user chose, or null. */
  public @Nullable String part() {
    return part;
  }

  /**
   * Returns a note if the user chose a sheet or page, for a format that has none. It is no error,
   * because the choice may be meant for another file of the same command.
   */
  public List<String> unusedPart() {
    return part == null
        ? List.of()
        : List.of(name + " has no sheets or pages, so the choice of '" + part + "' was ignored.");
  }

  /** Gives access to the whole content at any position. Nothing may have been read before. */
  public RandomBytes random() {
    if (plainFile == null) {
      return new RandomBytes(name, bytes());
    }
    try {
      RandomAccessFile file = new RandomAccessFile(plainFile, "r");
      opened.add(file);
      return new RandomBytes(name, file);
    } catch (IOException e) {
      throw Failures.unreadable(name, e);
    }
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
    InputLimits.checkMemory(name, 2.0 * (double) size);
    try {
      if (plainFile != null && size <= InputLimits.WHOLE) {
        byte[] all = new byte[(int) size];
        int count = content.readNBytes(all, 0, all.length);
        return count == all.length ? all : Arrays.copyOf(all, count);
      }
      return InputLimits.readAll(name, content, Long.MAX_VALUE, 0);
    } catch (IOException e) {
      throw Failures.unreadable(name, e);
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
      throw Failures.unreadable(name, e);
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
      throw Failures.unreadable(name, e);
    }
    checksum = HexFormat.of().formatHex(stored.digest.digest());
    return checksum;
  }

  @Override
  public void close() {
    closing = true;
    try {
      for (Closeable resource : opened) {
        resource.close();
      }
      stored.close();
      content.close();
    } catch (IOException e) {
      throw Failures.unreadable(name, e);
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
        InputLimits.checkSize(name, stored.count, count);
        if (digest != null) {
          digest.update(bytes, offset, read);
        }
      }
      return read;
    }

    /**
     * Closes the stream only when the source closes, so that a library cannot end it before the
     * checksum is taken.
     */
    @Override
    public void close() throws IOException {
      if (closing) {
        in.close();
      }
    }
  }
}
