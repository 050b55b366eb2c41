package mfx.io.array;

import static mfx.api.Advice.option;

import com.twelvemonkeys.imageio.metadata.CompoundDirectory;
import com.twelvemonkeys.imageio.metadata.Directory;
import com.twelvemonkeys.imageio.metadata.Entry;
import com.twelvemonkeys.imageio.metadata.tiff.TIFF;
import com.twelvemonkeys.imageio.metadata.tiff.TIFFReader;
import com.twelvemonkeys.imageio.stream.ByteArrayImageInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.lang.reflect.Array;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.LongPredicate;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import mfx.api.InvalidInputException;
import org.jspecify.annotations.Nullable;

/**
 * The tags of a TIFF. They are checked before decoding, because the decoder pads, clamps and wraps
 * bad samples without an error.
 */
final class TiffTags {
  private static final int GDAL_NO_DATA = 42113;

  // The tags of GeoTIFF, and one of the keys in its directory.
  private static final int PIXEL_SCALE = 33550;
  private static final int TIE_POINT = 33922;
  private static final int GEO_KEYS = 34735;
  private static final int RASTER_TYPE = 1025;

  final List<Integer> pages = new ArrayList<>();
  final String description;
  final double noData;
  boolean unsigned = true;
  boolean floats;

  /** Whether there are two samples, and the second is data, not transparency. */
  boolean twoBands;

  private final long[] geoKeys;
  private final double[] tiePoint;
  private final double[] cellSize;

  /**
   * Reads the tags of all the full-size pages, or of the one that is wanted by its number from 1.
   */
  TiffTags(String file, byte[] bytes, @Nullable String wanted) throws IOException {
    CompoundDirectory directories =
        (CompoundDirectory) new TIFFReader().read(new ByteArrayImageInputStream(bytes));
    int chosen =
        wanted == null
            ? -1
            : wanted.matches("[1-9]\\d{0,6}") ? Integer.parseInt(wanted) - 1 : Integer.MAX_VALUE;
    if (chosen >= directories.directoryCount()) {
      throw InvalidInputException.of(
          "%s has no page '%s'. Give %s a number from 1 to %s.",
          file, wanted, option("sheet"), directories.directoryCount());
    }
    for (int page = 0; page < directories.directoryCount(); page++) {
      Directory tags = directories.getDirectory(page);
      // The bits 1 and 4 of the subfile type mark a thumbnail and a transparency mask.
      if (chosen >= 0
          ? page == chosen
          : !any(tags, TIFF.TAG_SUBFILE_TYPE, kind -> (kind & 5) != 0)) {
        checkStrips(file, tags, bytes.length);
        checkSamples(file, tags, bytes[2] == '+' || bytes[3] == '+');
        pages.add(page);
      }
    }
    if (pages.isEmpty() || endsInsideTheChain(bytes)) {
      throw new EOFException();
    }
    description = chosen >= 0 ? "" : text(directories.getDirectory(0), TIFF.TAG_IMAGE_DESCRIPTION);
    Directory first = directories.getDirectory(pages.get(0));
    geoKeys = numbers(first, GEO_KEYS);
    tiePoint = reals(first, TIE_POINT);
    cellSize = reals(first, PIXEL_SCALE);
    String code = text(directories.getDirectory(0), GDAL_NO_DATA);
    // Written to 15 digits, the largest double rounds up to infinity.
    noData =
        code.matches("[-+]?(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d+)?")
            ? Math.max(-Double.MAX_VALUE, Math.min(Double.MAX_VALUE, Double.parseDouble(code)))
            : code.matches("(?i)[-+]?(inf(inity)?|1\\.#INF.*)")
                ? (code.startsWith("-") ? -1 : 1) * Double.POSITIVE_INFINITY
                : Double.NaN;
  }

  /**
   * Returns the axes of a GeoTIFF, which ties one cell to a place and gives the size of a cell;
   * otherwise an empty list.
   */
  List<Dimension> axes(int height, int width) {
    if (tiePoint.length != 6 || cellSize.length < 2) {
      return List.of();
    }
    // The place is the cell's corner, unless the raster type says that cells are points.
    boolean points =
        IntStream.range(1, geoKeys.length / 4)
            .anyMatch(key -> geoKeys[4 * key] == RASTER_TYPE && geoKeys[4 * key + 3] == 2);
    double centre = points ? 0 : 0.5;
    return List.of(
        Dimension.spatial(
            "y", height, tiePoint[4] - (centre - tiePoint[1]) * cellSize[1], -cellSize[1]),
        Dimension.spatial(
            "x", width, tiePoint[3] + (centre - tiePoint[0]) * cellSize[0], cellSize[0]));
  }

  private static double[] reals(Directory tags, int tag) {
    Entry entry = tags.getEntryById(tag);
    return entry != null && entry.getValue() instanceof double[] values ? values : new double[0];
  }

  private static String text(Directory tags, int tag) {
    Entry entry = tags.getEntryById(tag);
    Object value = entry == null ? "" : entry.getValue();
    return (value instanceof String[] lines ? String.join("\n", lines) : String.valueOf(value))
        .trim();
  }

  private static void checkStrips(String file, Directory tags, int size) throws EOFException {
    boolean tiled = tags.getEntryById(TIFF.TAG_TILE_OFFSETS) != null;
    long[] offsets = numbers(tags, tiled ? TIFF.TAG_TILE_OFFSETS : TIFF.TAG_STRIP_OFFSETS);
    long[] counts = numbers(tags, tiled ? TIFF.TAG_TILE_BYTE_COUNTS : TIFF.TAG_STRIP_BYTE_COUNTS);
    if (offsets.length == 0
        || IntStream.range(0, Math.min(offsets.length, counts.length))
            .anyMatch(i -> offsets[i] + counts[i] > size)) {
      throw new EOFException();
    }
    if (LongStream.concat(Arrays.stream(offsets), Arrays.stream(counts))
        .anyMatch(number -> number == 0)) {
      throw new InvalidInputException(
          file
              + " is a sparse TIFF, in which some blocks are not stored. Write it out in full, as"
              + " with gdal_translate, or save it as .npy.");
    }
  }

  private void checkSamples(String file, Directory tags, boolean big) {
    unsigned = !any(tags, TIFF.TAG_SAMPLE_FORMAT, format -> format != 1);
    floats |= any(tags, TIFF.TAG_SAMPLE_FORMAT, format -> format == 3);
    twoBands =
        any(tags, TIFF.TAG_SAMPLES_PER_PIXEL, samples -> samples == 2)
            && !any(tags, TIFF.TAG_EXTRA_SAMPLES, kind -> kind != 0);
    String kind =
        any(tags, TIFF.TAG_SAMPLE_FORMAT, format -> format > 4)
            ? "complex numbers"
            : !floats && any(tags, TIFF.TAG_BITS_PER_SAMPLE, bits -> bits > 32)
                ? "64-bit integers"
                : floats
                        && (big
                            || any(tags, TIFF.TAG_PREDICTOR, predictor -> predictor != 1)
                            || any(tags, TIFF.TAG_BITS_PER_SAMPLE, bits -> bits < 32))
                    ? "floats as BigTIFF, with a predictor, or in half precision"
                    : "";
    if (!kind.isEmpty()) {
      throw new InvalidInputException(
          String.format(
              "%s holds %s, which mfx cannot decode exactly. Save it as .npy, or as a plain TIFF of"
                  + " floats without a predictor.",
              file, kind));
    }
  }

  private static boolean any(Directory tags, int tag, LongPredicate test) {
    return Arrays.stream(numbers(tags, tag)).anyMatch(test);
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
}
