package mfx.io.array;

import com.twelvemonkeys.imageio.metadata.CompoundDirectory;
import com.twelvemonkeys.imageio.metadata.Directory;
import com.twelvemonkeys.imageio.metadata.Entry;
import com.twelvemonkeys.imageio.metadata.tiff.TIFF;
import com.twelvemonkeys.imageio.metadata.tiff.TIFFReader;
import com.twelvemonkeys.imageio.plugins.tiff.TIFFImageReaderSpi;
import com.twelvemonkeys.imageio.stream.ByteArrayImageInputStream;
import java.awt.color.ColorSpace;
import java.awt.image.BufferedImage;
import java.awt.image.DataBuffer;
import java.awt.image.IndexColorModel;
import java.awt.image.Raster;
import java.io.EOFException;
import java.io.IOException;
import java.lang.reflect.Array;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import javax.imageio.ImageReadParam;
import javax.imageio.ImageReader;
import javax.imageio.ImageTypeSpecifier;
import mfx.api.InvalidInputException;
import mfx.io.container.Limits;
import mfx.io.container.Source;

/**
 * A PNG or TIFF image, or a TIFF stack as a volume. Samples are read with no gamma or colour
 * conversion; a TIFF in which zero is white comes out inverted, as it is shown.
 */
public final class ImageFile implements ArrayFile {
  private static final List<String> COLOURS = List.of("red", "green", "blue", "alpha");

  private final String file;
  private final ImageReader reader;
  private final List<Integer> pages = new ArrayList<>();
  private final int width;
  private final int height;
  private final List<String> channels;
  private boolean unsigned = true;
  private boolean floats;

  public static boolean matches(Source source) {
    return Stream.of("\u0089PNG", "II*\0", "MM\0*", "II+\0", "MM\0+").anyMatch(source::startsWith);
  }

  public ImageFile(Source source) {
    file = source.name();
    try {
      boolean png = source.startsWith("\u0089PNG");
      Limits.checkMemory(file, (double) source.size());
      byte[] bytes = source.stream().readAllBytes();
      if (png) {
        pages.add(0);
        if (!new String(
                bytes,
                Math.max(0, bytes.length - 4096),
                Math.min(4096, bytes.length),
                StandardCharsets.ISO_8859_1)
            .contains("IEND")) {
          throw new EOFException();
        }
      } else {
        findPages(bytes);
      }
      // TwelveMonkeys reads more kinds of TIFF, but clamps floats to 0 … 1, so those go to the JDK.
      reader =
          png || floats
              ? jdkReader(png ? "png" : "tiff")
              : new TIFFImageReaderSpi().createReaderInstance();
      reader.setInput(new ByteArrayImageInputStream(bytes));
      width = reader.getWidth(pages.get(0));
      height = reader.getHeight(pages.get(0));
      ArrayFile.checkedCells(file, pages.size(), height, width);
      // No lossless method shrinks real data this far, so the header is wrong.
      Limits.checkSize(file, 4L * bytes.length, (long) width * height * pages.size());
      for (int page : pages) {
        if (reader.getWidth(page) != width || reader.getHeight(page) != height) {
          throw new InvalidInputException(
              file
                  + ": page "
                  + (page + 1)
                  + " differs in size from the first, so the pages are not a volume. Save a stack"
                  + " of equal pages.");
        }
      }
      channels = channelNames(reader.getRawImageType(pages.get(0)));
    } catch (IOException | RuntimeException e) {
      throw Source.unreadable(file, e);
    }
  }

  private static ImageReader jdkReader(String format) {
    for (Iterator<ImageReader> readers = ImageIO.getImageReadersByFormatName(format); ; ) {
      ImageReader candidate = readers.next();
      if (candidate.getClass().getModule().equals(ImageIO.class.getModule())) {
        return candidate;
      }
    }
  }

  /** The decoder pads a short file with zeros, so the extent of every strip is checked here. */
  private void findPages(byte[] bytes) throws IOException {
    CompoundDirectory directories =
        (CompoundDirectory) new TIFFReader().read(new ByteArrayImageInputStream(bytes));
    for (int page = 0; page < directories.directoryCount(); page++) {
      Directory tags = directories.getDirectory(page);
      boolean tiled = tags.getEntryById(TIFF.TAG_TILE_OFFSETS) != null;
      long[] offsets = numbers(tags, tiled ? TIFF.TAG_TILE_OFFSETS : TIFF.TAG_STRIP_OFFSETS);
      long[] counts = numbers(tags, tiled ? TIFF.TAG_TILE_BYTE_COUNTS : TIFF.TAG_STRIP_BYTE_COUNTS);
      if (offsets.length == 0
          || IntStream.range(0, Math.min(offsets.length, counts.length))
              .anyMatch(i -> offsets[i] + counts[i] > bytes.length)) {
        throw new EOFException();
      }
      unsigned =
          Arrays.stream(numbers(tags, TIFF.TAG_SAMPLE_FORMAT)).allMatch(format -> format == 1);
      floats |=
          Arrays.stream(numbers(tags, TIFF.TAG_SAMPLE_FORMAT)).anyMatch(format -> format == 3);
      boolean big = bytes[2] == '+' || bytes[3] == '+';
      if (floats
          && (big
              || Arrays.stream(numbers(tags, TIFF.TAG_PREDICTOR))
                  .anyMatch(predictor -> predictor != 1)
              || Arrays.stream(numbers(tags, TIFF.TAG_BITS_PER_SAMPLE))
                  .anyMatch(bits -> bits < 32))) {
        throw new InvalidInputException(
            file
                + " holds floats as BigTIFF, with a predictor, or in half precision, which mfx"
                + " cannot decode exactly. Save it as .npy, or as a plain TIFF without a"
                + " predictor.");
      }
      Entry description = tags.getEntryById(TIFF.TAG_IMAGE_DESCRIPTION);
      if (directories.directoryCount() == 1
          && description != null
          && description.getValueAsString().matches("(?s)ImageJ=.*\\bimages=(?!1\\b)\\d+.*")) {
        throw new InvalidInputException(
            file
                + " is an ImageJ stack that lists only its first page. Save it as .npy, or as an"
                + " ordinary TIFF stack.");
      }
      boolean thumbnail =
          Arrays.stream(numbers(tags, TIFF.TAG_SUBFILE_TYPE)).anyMatch(kind -> (kind & 5) != 0);
      if (!thumbnail) {
        pages.add(page);
      }
    }
    if (pages.isEmpty() || endsInsideTheChain(bytes)) {
      throw new EOFException();
    }
  }

  /** Whether the list of pages points past the end, which the decoder takes for the last page. */
  private static boolean endsInsideTheChain(byte[] bytes) {
    ByteBuffer tiff =
        ByteBuffer.wrap(bytes)
            .order(bytes[0] == 'I' ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN);
    boolean big = tiff.getShort(2) == 43;
    try {
      int link = big ? 8 : 4;
      for (int page = 0; page < 1 << 20; page++) {
        int at = Math.toIntExact(big ? tiff.getLong(link) : tiff.getInt(link));
        if (at == 0) {
          break;
        }
        link = big ? at + 8 + 20 * (int) tiff.getLong(at) : at + 2 + 12 * tiff.getChar(at);
      }
      return false;
    } catch (IndexOutOfBoundsException | ArithmeticException e) {
      return true;
    }
  }

  private static long[] numbers(Directory tags, int tag) {
    Entry entry = tags.getEntryById(tag);
    Object value = entry == null ? new long[0] : entry.getValue();
    return value instanceof Number one
        ? new long[] {one.longValue()}
        : IntStream.range(0, Array.getLength(value))
            .mapToLong(i -> ((Number) Array.get(value, i)).longValue())
            .toArray();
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
    return pages.size() == 1 ? new int[] {height, width} : new int[] {pages.size(), height, width};
  }

  @Override
  public List<String> channels() {
    return channels;
  }

  @Override
  public double[] read(String channel) {
    int band = Math.max(0, channels.indexOf(channel));
    double[] cells = new double[pages.size() * height * width];
    try {
      for (int i = 0; i < pages.size(); i++) {
        ImageTypeSpecifier type = reader.getRawImageType(pages.get(i));
        ImageReadParam raw = reader.getDefaultReadParam();
        raw.setDestination(type.createBufferedImage(width, height));
        copy(reader.read(pages.get(i), raw), band, cells, i * height * width);
      }
    } catch (IOException | RuntimeException e) {
      throw Source.unreadable(file, e);
    }
    return cells;
  }

  private void copy(BufferedImage image, int band, double[] cells, int at) {
    Raster raster = image.getRaster();
    IndexColorModel palette = image.getColorModel() instanceof IndexColorModel model ? model : null;
    boolean wraps = unsigned && raster.getTransferType() == DataBuffer.TYPE_INT;
    boolean signedBytes = !unsigned && raster.getTransferType() == DataBuffer.TYPE_BYTE;
    double[] row = new double[width];
    for (int y = 0; y < height; y++) {
      raster.getSamples(0, y, width, 1, palette == null ? band : 0, row);
      for (int x = 0; x < width; x++) {
        cells[at + y * width + x] =
            palette != null
                ? palette.getRGB((int) row[x]) >> (16 - 8 * band) & 255
                : wraps && row[x] < 0 ? row[x] + 0x1p32 : signedBytes ? (byte) row[x] : row[x];
      }
    }
  }
}
