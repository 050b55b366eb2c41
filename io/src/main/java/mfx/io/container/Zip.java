package mfx.io.container;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.util.Objects.requireNonNull;
import static mfx.api.Advice.option;

import java.io.Closeable;
import java.io.EOFException;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import mfx.api.InvalidInputException;
import mfx.text.Words;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.jspecify.annotations.Nullable;

/**
 * The members of a zip archive, each unpacked within the limits and checked against its checksum.
 */
public final class Zip implements Closeable {
  private final String file;
  private final long stored;
  private final ZipFile zip;
  private final Map<String, ZipArchiveEntry> members = new LinkedHashMap<>();
  private long expanded;

  Zip(String file, byte[] bytes) throws IOException {
    this(file, new RandomBytes(file, bytes), ZipFile.builder().setByteArray(bytes));
  }

  Zip(String file, RandomBytes bytes, File onDisk) throws IOException {
    this(file, bytes, ZipFile.builder().setFile(onDisk));
  }

  private Zip(String file, RandomBytes bytes, ZipFile.Builder builder) throws IOException {
    this.file = file;
    stored = bytes.size();
    // An archive ends in its directory, which a comment of up to 64 KiB may follow.
    int tail = (int) Math.min(stored, 66_000);
    if (!ISO_8859_1
        .decode(bytes.read(stored - tail, Math.max(0, tail - 18)))
        .toString()
        .contains("PK\5\6")) {
      throw new EOFException();
    }
    zip = builder.get();
    for (ZipArchiveEntry entry : Collections.list(zip.getEntries())) {
      if (!entry.isDirectory()
          && !entry.getName().startsWith("__MACOSX/")
          && !entry.getName().endsWith(".DS_Store")) {
        members.put(entry.getName(), entry);
      }
    }
  }

  @Override
  public void close() throws IOException {
    zip.close();
  }

  public List<String> names() {
    return List.copyOf(members.keySet());
  }

  public boolean isWorkbook() {
    return members.keySet().stream().anyMatch(name -> name.startsWith("xl/"));
  }

  public boolean isNpz() {
    return !members.isEmpty() && members.keySet().stream().allMatch(name -> name.endsWith(".npy"));
  }

  /** Returns the members that are not notes, such as a README. */
  List<String> dataNames() {
    return names().stream()
        .filter(
            name ->
                !name.matches(
                    "(?i)(.*/)?(read ?me|licen[cs]e|copying|metadata_)[^/]*|.*\\.(pdf|html?|md)"))
        .toList();
  }

  /** Returns the only member with data, or else the one that is asked for. */
  String choose(@Nullable String wanted) {
    List<String> data = dataNames();
    for (int i = 0; i < data.size(); i++) {
      String name = data.get(i);
      if (data.size() == 1
          || name.equals(wanted)
          || name.endsWith("/" + wanted)
          || Integer.toString(i + 1).equals(wanted)) {
        return name;
      }
    }
    throw data.isEmpty()
        ? InvalidInputException.of(
            "%s is a zip archive with no data in it. Check the download.", file)
        : InvalidInputException.of(
            "%s holds several files: %s. Choose one by name or number using %s.",
            file, Words.list(data, 20), option("sheet"));
  }

  /** Returns all the bytes of a member. */
  public byte[] read(String name) throws IOException {
    try (InputStream in = open(name)) {
      return InputLimits.readAll(file, in, Long.MAX_VALUE, 0);
    }
  }

  /** Returns the size that a member claims to have. */
  long size(String name) {
    return requireNonNull(members.get(name)).getSize();
  }

  /**
   * Opens a member. Its bytes are counted as they come, since the size that it claims may be false,
   * and its checksum is checked at its end.
   */
  InputStream open(String name) throws IOException {
    ZipArchiveEntry entry = requireNonNull(members.get(name));
    if (!zip.canReadEntryData(entry)) {
      throw InvalidInputException.of(
          "%s is encrypted, or compressed in an unusual way. Unpack it first.", file);
    }
    InputLimits.checkSize(file, stored, entry.getSize());
    return new CheckedInputStream(zip.getInputStream(entry), new CRC32()) {
      @Override
      public int read(byte[] bytes, int offset, int length) throws IOException {
        int count = super.read(bytes, offset, length);
        expanded += Math.max(0, count);
        InputLimits.checkSize(file, stored, expanded);
        if (count < 0 && getChecksum().getValue() != entry.getCrc()) {
          throw InvalidInputException.of(
              "%s is damaged: %s fails its checksum. Copy or download it again.", file, name);
        }
        return count;
      }
    };
  }
}
