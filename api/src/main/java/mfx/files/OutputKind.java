package mfx.files;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.UserDefinedFileAttributeView;
import java.util.List;
import java.util.zip.CRC32;

/**
 * A kind of file that mfx writes, and how an earlier one is recognised.
 *
 * @param marks texts that all occur in every such file; none if it looks like anyone's data
 */
public record OutputKind(String noun, List<String> marks) {
  private static final String STAMP = "mfx.output";

  /** No output of a kind with marks comes near this size. */
  private static final long LARGEST = 1 << 29;

  public static OutputKind of(String noun, String... marks) {
    return new OutputKind(noun, List.of(marks));
  }

  boolean matches(Path file) {
    try {
      if (marks.isEmpty()) {
        return isStamped(file);
      }
      String text = Files.size(file) > LARGEST ? "" : Files.readString(file, ISO_8859_1);
      return marks.stream().allMatch(text::contains);
    } catch (IOException | UnsupportedOperationException e) {
      return false;
    }
  }

  private boolean isStamped(Path file) throws IOException {
    UserDefinedFileAttributeView attributes =
        Files.getFileAttributeView(file, UserDefinedFileAttributeView.class);
    ByteBuffer stored = ByteBuffer.allocate(256);
    return attributes != null
        && attributes.read(STAMP, stored) > 0
        && stored.flip().equals(stampOf(file));
  }

  /**
   * Notes a file's checksum beside it, where the file system allows. An edited file then no longer
   * passes for an output.
   */
  void stamp(Path file) {
    try {
      UserDefinedFileAttributeView attributes =
          Files.getFileAttributeView(file, UserDefinedFileAttributeView.class);
      if (marks.isEmpty() && attributes != null) {
        attributes.write(STAMP, stampOf(file));
      }
    } catch (IOException | UnsupportedOperationException e) {
      // Replacing the file will then need force.
    }
  }

  private static ByteBuffer stampOf(Path file) throws IOException {
    CRC32 sum = new CRC32();
    try (InputStream in = Files.newInputStream(file)) {
      byte[] buffer = new byte[1 << 16];
      for (int read; (read = in.read(buffer)) > 0; ) {
        sum.update(buffer, 0, read);
      }
    }
    return US_ASCII.encode(Files.size(file) + " " + sum.getValue());
  }
}
