package mfx.io.array;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static mfx.api.Advice.option;

import com.twelvemonkeys.imageio.plugins.tiff.TIFFImageReaderSpi;
import com.twelvemonkeys.imageio.stream.ByteArrayImageInputStream;
import java.awt.color.ColorSpace;
import java.awt.image.BufferedImage;
import java.awt.image.DataBuffer;
import java.awt.image.IndexColorModel;
import java.awt.image.Raster;
import java.io.EOFException;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import javax.imageio.ImageReadParam;
import javax.imageio.ImageReader;
import javax.imageio.ImageTypeSpecifier;
import mfx.api.InvalidInputException;
import mfx.api.Warning;
import mfx.io.container.ByteSource;
import mfx.io.container.Failures;
import mfx.io.container.InputLimits;
import mfx.text.Numbers;
import org.jspecify.annotations.Nullable;

/**
 * A PNG, JPEG, BMP or TIFF image, or a TIFF stack as a volume. Samples are read with no gamma or
 * colour conversion; a TIFF in which zero is white comes out inverted, as it is shown.
 */
public final class ImageFile implements ArrayFile {
  private static final List<String> COLOURS = List.of("red", "green", "blue", "alpha");

  private final String file;
  private final ImageReader reader;
  private final List<List<Integer>> planes;
  private final int width;
  private final int height;
  private final List<String> channels;
  private final boolean unsigned;
  private final double noData;

  private final String format;
  private final List<Dimension> axes;

  /**
   * The last page that was decoded, and its number. A colour image is asked for once for each
   * channel.
   */
  private @Nullable BufferedImage decoded;

  private int decodedPage;

  /** What the decoder found wrong. The JDK pads a damaged JPEG with grey, and only warns. */
  private final List<String> faults = new ArrayList<>();

  public static boolean matches(ByteSource source) {
    return !format(source).isEmpty();
  }

  /** Returns whether the format has pages, among which the user may choose. */
  public boolean hasPages() {
    return format.equals("tiff");
  }

  /** Returns the name that ImageIO has for the content's format, or an empty string. */
  private static String format(ByteSource source) {
    String head = new String(source.head(18), ISO_8859_1);
    if (head.startsWith("\u0089PNG")) {
      return "png";
    } else if (head.startsWith("\u00ff\u00d8\u00ff")) {
      return "jpeg";
    } else if (head.startsWith("BM") && head.startsWith("\0\0\0", 15)) {
      return "bmp";
    }
    return Stream.of("II*\0", "MM\0*", "II+\0", "MM\0+").anyMatch(head::startsWith) ? "tiff" : "";
  }

  public ImageFile(ByteSource source) {
    file = source.name();
    format = format(source);
    try {
      byte[] bytes = source.bytes();
      TiffTags tags = format.equals("tiff") ? new TiffTags(file, bytes, source.part()) : null;

      List<Integer> pages = tags == null ? List.of(0) : tags.pages;
      planes = Stack.of(file, tags == null ? "" : tags.description, pages).pages();
      unsigned = tags == null || tags.unsigned;
      noData = tags == null ? Double.NaN : tags.noData;
      if (format.equals("png")
          && !new String(
                  bytes, Math.max(0, bytes.length - 4096), Math.min(4096, bytes.length), ISO_8859_1)
              .contains("IEND")) {
        throw new EOFException();
      }
      // TwelveMonkeys reads more kinds of TIFF, but clamps floats to the range 0 to 1, so those go
      // to the JDK.
      reader =
          tags == null || tags.floats
              ? jdkReader(format)
              : new TIFFImageReaderSpi().createReaderInstance();
      if (format.equals("jpeg")) {
        hideColourProfile(bytes);
        reader.addIIOReadWarningListener((from, warning) -> faults.add(warning));
        source.warnings.add(
            new Warning(
                "jpeg",
                file
                    + " is a JPEG. Its compression works in blocks of 8 × 8 cells and removes fine"
                    + " detail, which distorts the scales up to about 16. Fit larger scales, or use"
                    + " the original as PNG or TIFF."));
      }
      reader.setInput(new ByteArrayImageInputStream(bytes));
      width = reader.getWidth(pages.get(0));
      height = reader.getHeight(pages.get(0));
      ArrayFile.checkedCells(file, pages.size(), height, width);
      // No method of compression shrinks real data this far, so the header is wrong.
      InputLimits.checkSize(file, 4L * bytes.length, (long) width * height * pages.size());
      for (int page : pages) {
        if (reader.getWidth(page) != width || reader.getHeight(page) != height) {
          throw InvalidInputException.of(
              "%s: page %s differs in size from the first, so the pages are not a volume. It has %s"
                  + " cells, and the first has %s. Choose one page using %s, or save a stack of"
                  + " equal pages.",
              file,
              page + 1,
              Numbers.shape(new int[] {reader.getHeight(page), reader.getWidth(page)}),
              Numbers.shape(new int[] {height, width}),
              option("sheet"));
        }
      }
      axes = tags == null || pages.size() > 1 ? List.of() : tags.axes(height, width);
      List<String> bands =
          tags != null && tags.twoBands
              ? List.of("band1", "band2")
              : channelNames(type(pages.get(0)));
      if (planes.size() > 1 && !bands.isEmpty()) {
        throw new InvalidInputException(
            file
                + " has channels that are colour images themselves. Save one of them as .npy, or as"
                + " an ordinary TIFF stack.");
      }
      channels =
          planes.size() == 1
              ? bands
              : IntStream.rangeClosed(1, planes.size())
                  .mapToObj(channel -> "channel" + channel)
                  .toList();
    } catch (IOException | RuntimeException e) {
      throw Failures.unreadable(file, e);
    }
  }

  /**
   * Spoils the tag of a JPEG's colour profile, by which the JDK would otherwise convert the
   * samples.
   */
  private static void hideColourProfile(byte[] jpeg) {
    String text = new String(jpeg, ISO_8859_1);
    for (int at = 0; (at = text.indexOf("ICC_PROFILE\0", at + 1)) > 0; ) {
      jpeg[at] = 'X';
    }
  }

  /**
   * Returns the type in which a page is decoded. That is its own, except that a JPEG's colours
   * become red, green and blue.
   */
  private ImageTypeSpecifier type(int page) throws IOException {
    return format.equals("jpeg") ? reader.getImageTypes(page).next() : reader.getRawImageType(page);
  }

  private BufferedImage decode(int page) throws IOException {
    if (decoded == null || decodedPage != page) {
      ImageReadParam raw = reader.getDefaultReadParam();
      raw.setDestination(type(page).createBufferedImage(width, height));
      decoded = reader.read(page, raw);
      decodedPage = page;
    }
    if (faults.stream()
        .anyMatch(
            fault -> fault.matches("(?is).*(truncated|premature|bad huffman|instead of RST).*"))) {
      throw new EOFException();
    }
    return decoded;
  }

  @Override
  public List<Dimension> axes() {
    return axes;
  }

  private static ImageReader jdkReader(String format) {
    for (Iterator<ImageReader> readers = ImageIO.getImageReadersByFormatName(format); ; ) {
      ImageReader candidate = readers.next();
      if (candidate.getClass().getModule().equals(ImageIO.class.getModule())) {
        return candidate;
      }
    }
  }

  private static List<String> channelNames(ImageTypeSpecifier type) {
    if (type.getColorModel() instanceof IndexColorModel palette) {
      boolean grey =
          IntStream.range(0, palette.getMapSize())
              .allMatch(
                  i ->
                      palette.getRed(i) == palette.getGreen(i)
                          && palette.getRed(i) == palette.getBlue(i));
      return grey ? List.of() : COLOURS.subList(0, 3);
    }
    int bands = type.getNumBands();
    if (bands == 1 || (bands == 2 && type.getColorModel().hasAlpha())) {
      return List.of();
    }
    boolean rgb =
        bands <= 4 && type.getColorModel().getColorSpace().getType() == ColorSpace.TYPE_RGB;
    return rgb
        ? COLOURS.subList(0, bands)
        : IntStream.rangeClosed(1, bands).mapToObj(band -> "band" + band).toList();
  }

  @Override
  public int[] shape() {
    int depth = planes.get(0).size();
    return depth == 1 ? new int[] {height, width} : new int[] {depth, height, width};
  }

  @Override
  public double noData() {
    return noData;
  }

  @Override
  public List<String> channels() {
    return channels;
  }

  @Override
  public double[] read(String channel) {
    int index = Math.max(0, channels.indexOf(channel));
    int band = planes.size() > 1 ? 0 : index;
    List<Integer> pages = planes.get(planes.size() > 1 ? index : 0);
    double[] cells = new double[pages.size() * height * width];
    try {
      for (int i = 0; i < pages.size(); i++) {
        copy(decode(pages.get(i)), band, cells, i * height * width);
      }
    } catch (IOException | RuntimeException e) {
      throw Failures.unreadable(file, e);
    }
    return cells;
  }

  private void copy(BufferedImage image, int band, double[] cells, int at) {
    Raster raster = image.getRaster();
    IndexColorModel palette = image.getColorModel() instanceof IndexColorModel model ? model : null;
    boolean wraps = unsigned && raster.getTransferType() == DataBuffer.TYPE_INT;
    boolean signedBytes = !unsigned && raster.getTransferType() == DataBuffer.TYPE_BYTE;
    boolean signedShorts = !unsigned && raster.getTransferType() == DataBuffer.TYPE_USHORT;
    double[] row = new double[width];
    for (int y = 0; y < height; y++) {
      raster.getSamples(0, y, width, 1, palette == null ? band : 0, row);
      for (int x = 0; x < width; x++) {
        cells[at + y * width + x] =
            palette != null
                ? palette.getRGB((int) row[x]) >> (16 - 8 * band) & 255
                : wraps && row[x] < 0
                    ? row[x] + 0x1p32
                    : signedBytes ? (byte) row[x] : signedShorts ? (short) row[x] : row[x];
      }
    }
  }
}
