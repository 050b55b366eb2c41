package mfx.io.cells;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.regex.Pattern;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import mfx.io.container.Zip;

/**
 * Repacks an .xlsx within the limits, mending what the specification allows and the library does
 * not read.
 */
final class Workbook {
  private static final String STYLES =
      "application/vnd.openxmlformats-officedocument.spreadsheetml.styles+xml";

  final byte[] bytes;
  final boolean hasStyles;

  /** Whether the serial days count from 1904, as on older Macs. */
  final boolean from1904;

  Workbook(Zip zip) throws IOException {
    boolean styles = false;
    boolean mac = false;
    ByteArrayOutputStream plain = new ByteArrayOutputStream();
    try (ZipOutputStream out = new ZipOutputStream(plain)) {
      out.setLevel(1);
      for (String name : zip.names()) {
        String xml = new String(zip.read(name), ISO_8859_1);
        styles |= name.equals("[Content_Types].xml") && xml.contains(STYLES);
        mac |=
            name.endsWith("workbook.xml")
                && Pattern.compile("date1904=[\"'](1|true)").matcher(xml).find();
        out.putNextEntry(new ZipEntry(name));
        // An ISO date cell becomes the text that it holds.
        out.write(
            xml.replace(" t=\"d\"", " t=\"str\"")
                .replace(" t='d'", " t='str'")
                .getBytes(ISO_8859_1));
      }
    }
    bytes = plain.toByteArray();
    hasStyles = styles && zip.names().stream().anyMatch(name -> name.endsWith("styles.xml"));
    from1904 = mac;
  }
}
