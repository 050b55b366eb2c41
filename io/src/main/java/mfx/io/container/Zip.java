package mfx.io.container;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.util.Objects.requireNonNull;
import static mfx.api.Advice.option;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.zip.CRC32;
import mfx.api.InvalidInputException;
import mfx.text.Words;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.jspecify.annotations.Nullable;

/**
 * The members of a zip archive, each unpacked within the limits and checked against its checksum.
 */
public final class Zip {
  private final String file;
  private final long stored;
  private final ZipFile zip;
  private final Map<String, ZipArchiveEntry> members = new LinkedHashMap<>();
  private long expanded;

  Zip(String file, byte[] bytes) throws IOException {
    this.file = file;
    stored = bytes.length;
    // An archive ends in its directory, which a comment of up to 64 KiB may follow.
    int tail = Math.min(bytes.length, 66_000);
    if (new String(bytes, bytes.length - tail, Math.max(0, tail - 18), ISO_8859_1)
            .lastIndexOf("PK\5\6")
        < 0) {
      throw new EOFException();
    }
    zip = ZipFile.builder().setByteArray(bytes).get();
    for (ZipArchiveEntry entry : Collections.list(zip.getEntries())) {
      if (!entry.isDirectory()
          && !entry.getName().startsWith("__MACOSX/")
          && !entry.getName().endsWith(".DS_Store")) {
        members.put(entry.getName(), entry);
      }
    }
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

  /** Returns the only member with data, or else the one that is asked for. */
  String choose(@Nullable String wanted) {
    List<String> data =
        names().stream()
            .filter(
                name ->
                    !name.matches(
                        "(?i)(.*/)?(read"
                            + " ?me|licen[cs]e|copying|metadata_)[^/]*|.*\\.(pdf|html?|md)"))
            .toList();
    for (int i = 0; i < data.size(); i++) {
      String name = data.get(i);
      if (data.size() == 1
          || name.equals(wanted)
          || name.endsWith("/" + wanted)
          || Integer.toString(i + 1).equals(wanted)) {
        return name;
      }
    }
    throw new InvalidInputException(
        data.isEmpty()
            ? file + " is a zip archive with no data in it. Check the download."
            : file
                + " holds several files: "
                + Words.list(data, 20)
                + ". Choose one by name or number using "
                + option("sheet")
                + ".");
  }

  /** Returns a member's bytes, counted as they come, since the declared size may be false. */
  public byte[] read(String name) throws IOException {
    ZipArchiveEntry entry = requireNonNull(members.get(name));
    if (!zip.canReadEntryData(entry)) {
      throw new InvalidInputException(
          file + " is encrypted, or packed in an unusual way. Unpack it first.");
    }
    try (InputStream in = zip.getInputStream(entry)) {
      byte[] bytes = Limits.readAll(file, in, stored, expanded);
      expanded += bytes.length;
      CRC32 sum = new CRC32();
      sum.update(bytes);
      if (sum.getValue() != entry.getCrc()) {
        throw new InvalidInputException(
            file + " is damaged: " + name + " fails its checksum. Copy or download it again.");
      }
      return bytes;
    }
  }
}
