package mfx.io.field;

import static mfx.api.Advice.option;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import mfx.api.Advice;
import mfx.api.Data;
import mfx.api.Field;
import mfx.api.InvalidInputException;
import mfx.api.Plugins;
import mfx.io.Missing;
import mfx.io.Transform;
import mfx.io.array.ArrayFile;
import mfx.io.array.ImageFile;
import mfx.io.array.Variable;
import mfx.io.array.Variables;
import mfx.io.cells.Hints;
import mfx.io.container.Limits;
import mfx.io.container.Source;
import mfx.io.series.Log;
import mfx.io.series.MissingCodes;
import mfx.io.series.Request;
import mfx.text.Numbers;
import mfx.text.Words;
import org.jspecify.annotations.Nullable;

/** Reads one field or a pair. */
public final class FieldLoader {
  private FieldLoader() {}

  /** Opens an array, whose format is recognised by its content. */
  private static ArrayFile open(
      Source source, Hints hints, Request request, @Nullable String wanted, Log log) {
    List<Variable> variables = Variables.of(source);
    return variables != null
        ? new VariableFile(variables, wanted)
        : ImageFile.matches(source)
            ? new ImageFile(source)
            : GridFile.open(source, hints, request.threads, log);
  }

  public static Data load(List<Source> files, Request request, Hints hints) {
    Log log = new Log();
    List<Source> sources =
        files.size() == 1 && request.y != null ? List.of(files.get(0), files.get(0)) : files;
    ArrayFile x = open(files.get(0), hints, request, request.x, log);
    List<ArrayFile> arrays =
        List.of(x, files.size() == 1 ? x : open(files.get(1), hints, request, request.y, log));
    checkShapes(sources, arrays);
    List<String> channels =
        IntStream.range(0, sources.size())
            .mapToObj(
                i ->
                    channel(
                        i == 0 ? request.x : request.y,
                        option(i == 0 ? "x" : "y"),
                        sources.get(i).name(),
                        arrays.get(i).channels()))
            .toList();
    List<double[]> cells = new ArrayList<>();
    List<Data.Origin> origins = new ArrayList<>();
    BitSet holes = new BitSet();
    for (int i = 0; i < sources.size(); i++) {
      ArrayFile array = arrays.get(i);
      cells.add(array.read(channels.get(i)));
      Source source = sources.get(i);
      source.warnings.forEach(log::add);
      origins.add(
          source.isInMemory()
              ? new Data.Origin(
                  "", channels.get(i).isEmpty() ? source.name() : channels.get(i), null)
              : new Data.Origin(source.name(), channels.get(i), source.checksum()));
      holes.or(holes(origins.get(i).label(), array, cells.get(i), request, hints, log));
    }
    int[] shape =
        holes.isEmpty()
            ? x.shape()
            : mend(cells, x.shape(), holes, request.missing, sources.get(0).name(), log);
    List<Field> given = cells.stream().map(values -> Field.of(values, shape)).toList();
    boolean heights = request.transform == Transform.DIFF;
    List<Field> fields =
        heights
            ? given.stream().map(Plugins.installed().fieldExtension()::differences).toList()
            : given;
    Data data = fields.size() == 1 ? Data.of(fields.get(0)) : Data.of(fields.get(0), fields.get(1));
    return (heights ? data.withGivenFields(given) : data)
        .withOrigins(origins)
        .withWarnings(log.warnings())
        .withHistory(
            new Data.History(
                shape[0],
                x.shape()[0] - shape[0],
                null,
                null,
                Words.of(request.transform),
                Words.of(request.missing),
                log.notes));
  }

  private static void checkShapes(List<Source> sources, List<ArrayFile> arrays) {
    int[] shape = arrays.get(0).shape();
    if (!Arrays.equals(shape, arrays.get(1).shape())) {
      throw new InvalidInputException(
          String.format(
              "%s has the shape %s and %s has %s, but the shapes must be equal. Crop or resample"
                  + " one of them.",
              sources.get(0).name(),
              Arrays.toString(shape),
              sources.get(1).name(),
              Arrays.toString(arrays.get(1).shape())));
    }
    Limits.checkMemory(
        "Fields of the shape " + Arrays.toString(shape),
        Arrays.stream(shape).asDoubleStream().reduce(8.0 * sources.size(), (a, b) -> a * b));
  }

  private static String channel(
      @Nullable String wanted, Advice option, String file, List<String> channels) {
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
          String.format(
              "%s has the channels %s. Choose one using %s, or a pair using %s and %s.",
              file, String.join(", ", channels), option, option("x"), option("y")));
    }
    return "";
  }

  /**
   * Makes the cells without data NaN, and returns them. The transform would smear them, so they are
   * found here.
   */
  private static BitSet holes(
      String file, ArrayFile array, double[] cells, Request request, Hints hints, Log log) {
    if (!Double.isNaN(array.noData())) {
      MissingCodes.erase(cells, array.noData());
    }
    Log codes = new Log();
    MissingCodes.apply(cells, file, hints.na(), true, codes);
    codes.warnings().forEach(log::add);
    BitSet holes = Holes.of(cells);
    for (int i = 0; i < cells.length; i++) {
      if (Double.isInfinite(cells[i])) {
        throw new InvalidInputException(
            String.format(
                "%s: the cell %s, counting from 0, is %s. Correct it, or make it NaN.",
                file, Arrays.toString(Holes.position(i, array.shape())), cells[i]));
      }
    }
    if (!holes.isEmpty() && request.missing == Missing.ERROR) {
      throw new InvalidInputException(
          String.format(
              "%s: %s, but a field needs a number in every cell. Cut away an empty border using %s,"
                  + " or fill the holes using %s.%s",
              array instanceof GridFile grid ? grid.place(holes.nextSetBit(0)) : file,
              where(holes, array.shape()),
              option("missing", Missing.DROP),
              option("missing", Missing.INTERPOLATE),
              codes.warnings().stream()
                  .map(warning -> " " + warning.message(Advice::toString))
                  .collect(Collectors.joining())));
    }
    return holes;
  }

  private static String where(BitSet holes, int[] shape) {
    return String.format(
        "%s cells are NaN or marked as having no data, from %s to %s, counting from 0",
        holes.cardinality(),
        Arrays.toString(Holes.position(holes.nextSetBit(0), shape)),
        Arrays.toString(Holes.position(holes.length() - 1, shape)));
  }

  /** Crops and fills the fields in the list, and returns their new shape. */
  private static int[] mend(
      List<double[]> fields, int[] shape, BitSet holes, Missing missing, String file, Log log) {
    Holes.Block block = Holes.Block.whole(shape).peeled(holes, missing == Missing.DROP ? 0 : 1);
    BitSet left = new BitSet();
    block.cells().filter(holes::get).forEach(left::set);
    if (!left.isEmpty()
        && (missing == Missing.DROP || left.cardinality() == block.cells().count())) {
      throw new InvalidInputException(
          String.format(
              "%s: with the border cut away, %s. Fill them using %s, or crop the array.",
              file, where(left, shape), option("missing", Missing.INTERPOLATE)));
    }
    fields.replaceAll(cells -> block.cells().mapToDouble(cell -> cells[cell]).toArray());
    fields.forEach(cells -> Holes.fill(cells, block.sides()));
    if (!Arrays.equals(block.sides(), shape)) {
      log.notes.add(
          String.format(
              "A border without data was cut away: %s of %s cells are left, from %s.",
              Numbers.shape(block.sides()), Numbers.shape(shape), Arrays.toString(block.from())));
    }
    if (!left.isEmpty()) {
      log.warn(
          "cells-interpolated",
          where(left, shape)
              + ", and were interpolated. Filled patches are smoother than real data, which raises"
              + " h(q) for q < 0 and so widens the spectrum.");
    }
    return block.sides();
  }
}
