package mfx.io.field;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import mfx.api.Data;
import mfx.api.Field;
import mfx.api.InvalidInputException;
import mfx.api.Plugins;
import mfx.io.Transform;
import mfx.io.array.ArrayFile;
import mfx.io.array.ImageFile;
import mfx.io.array.NpyFile;
import mfx.io.container.Limits;
import mfx.io.container.Source;
import mfx.io.series.Request;
import mfx.io.table.Hints;
import mfx.text.Words;
import org.jspecify.annotations.Nullable;

/** Reads one field or a pair. */
public final class FieldLoader {
  private FieldLoader() {}

  /** Recognises the format by content, not by name. */
  private static ArrayFile open(Source source, Hints hints) {
    if (NpyFile.matches(source)) {
      return new NpyFile(source);
    }
    if (source.startsWith("\u00ff\u00d8\u00ff")) {
      throw new InvalidInputException(
          source.name()
              + " is a JPEG, whose compression has changed the small scales. Use the original as"
              + " PNG or TIFF.");
    }
    return ImageFile.matches(source) ? new ImageFile(source) : new GridFile(source, hints);
  }

  public static Data load(List<Source> files, Request request, Hints hints) {
    List<Source> sources =
        files.size() == 1 && request.y != null ? List.of(files.get(0), files.get(0)) : files;
    ArrayFile x = open(files.get(0), hints);
    List<ArrayFile> arrays = List.of(x, files.size() == 1 ? x : open(files.get(1), hints));
    checkShapes(sources, arrays);
    List<String> channels =
        IntStream.range(0, sources.size())
            .mapToObj(
                i ->
                    channel(
                        i == 0 ? request.x : request.y,
                        i == 0 ? "withX" : "withY",
                        sources.get(i).name(),
                        arrays.get(i).channels()))
            .toList();
    List<Field> fields = new ArrayList<>();
    List<Data.Origin> origins = new ArrayList<>();
    for (int i = 0; i < sources.size(); i++) {
      Field field =
          finite(sources.get(i).name(), Field.of(arrays.get(i).read(channels.get(i)), x.shape()));
      fields.add(
          request.transform == Transform.DIFF
              ? Plugins.installed().fieldExtension().differences(field)
              : field);
      origins.add(
          new Data.Origin(sources.get(i).name(), channels.get(i), sources.get(i).checksum()));
    }
    return (fields.size() == 1 ? Data.of(fields.get(0)) : Data.of(fields.get(0), fields.get(1)))
        .withOrigins(origins)
        .withHistory(
            new Data.History(
                x.shape()[0],
                0,
                null,
                null,
                Words.of(request.transform),
                Words.of(request.missing),
                List.of()));
  }

  private static void checkShapes(List<Source> sources, List<ArrayFile> arrays) {
    int[] shape = arrays.get(0).shape();
    if (!Arrays.equals(shape, arrays.get(1).shape())) {
      throw new InvalidInputException(
          sources.get(0).name()
              + " has the shape "
              + Arrays.toString(shape)
              + " and "
              + sources.get(1).name()
              + " has "
              + Arrays.toString(arrays.get(1).shape())
              + ", but the shapes must be equal. Crop or resample one of them.");
    }
    Limits.checkMemory(
        "Fields of the shape " + Arrays.toString(shape),
        Arrays.stream(shape).asDoubleStream().reduce(8.0 * sources.size(), (a, b) -> a * b));
  }

  private static String channel(
      @Nullable String wanted, String option, String file, List<String> channels) {
    if (channels.isEmpty() && wanted != null) {
      throw new InvalidInputException(
          file + " has only one channel. Leave out " + option + "; for a pair, give two files.");
    }
    for (int i = 0; i < channels.size(); i++) {
      if (channels.get(i).equalsIgnoreCase(wanted) || Integer.toString(i + 1).equals(wanted)) {
        return channels.get(i);
      }
    }
    if (!channels.isEmpty()) {
      throw new InvalidInputException(
          file
              + " has the channels "
              + String.join(", ", channels)
              + ". Choose one using "
              + option
              + ", or a pair using withX and withY.");
    }
    return "";
  }

  /**
   * The library would find these too, but only after the transform has smeared them, and without
   * the file's name.
   */
  private static Field finite(String file, Field field) {
    double[] cells = field.cells();
    for (int i = 0; i < cells.length; i++) {
      if (!Double.isFinite(cells[i])) {
        int[] position = field.shape();
        for (int axis = position.length - 1, rest = i; axis >= 0; rest /= field.shape()[axis--]) {
          position[axis] = rest % position[axis];
        }
        throw new InvalidInputException(
            file
                + ": the cell "
                + Arrays.toString(position)
                + ", counting from 0, is "
                + cells[i]
                + ", but a field needs a number in every cell. Fill it, or crop the array.");
      }
    }
    return field;
  }
}
