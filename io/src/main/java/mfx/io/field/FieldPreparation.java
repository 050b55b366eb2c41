package mfx.io.field;

import static mfx.api.Advice.option;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import mfx.api.Data;
import mfx.api.Field;
import mfx.api.InvalidInputException;
import mfx.api.Message;
import mfx.api.Plugins;
import mfx.io.Missing;
import mfx.io.Transform;
import mfx.io.cells.Hints;
import mfx.io.series.MissingCodes;
import mfx.io.series.ReadingLog;
import mfx.io.series.Request;
import mfx.text.Numbers;
import mfx.text.Words;

/**
 * Turns one field or a pair into data: it finds the cells without data, crops or fills them, and
 * applies the transform.
 */
final class FieldPreparation {
  private FieldPreparation() {}

  /** Prepares layers of one shape. It may change their cells. */
  static Data of(List<Layer> layers, Request request, Hints hints, ReadingLog log) {
    Layer first = layers.get(0);
    List<double[]> cells = new ArrayList<>();
    BitSet holes = new BitSet();
    for (Layer layer : layers) {
      cells.add(layer.cells());
      holes.or(holes(layer, request, hints, log));
    }
    String file = first.origin().file().isEmpty() ? first.origin().column() : first.origin().file();
    int[] shape =
        holes.isEmpty()
            ? first.shape()
            : mend(cells, first.shape(), holes, request.missing, file, log);
    List<Field> given = cells.stream().map(values -> Field.of(values, shape)).toList();
    boolean heights = request.transform == Transform.DIFF;
    List<Field> fields =
        heights
            ? given.stream().map(Plugins.installed().fieldExtension()::differences).toList()
            : given;
    Data data = fields.size() == 1 ? Data.of(fields.get(0)) : Data.of(fields.get(0), fields.get(1));
    return (heights ? data.withGivenFields(given) : data)
        .withOrigins(layers.stream().map(Layer::origin).toList())
        .withWarnings(log.warnings())
        .withHistory(
            new Data.History(
                shape[0],
                first.shape()[0] - shape[0],
                null,
                null,
                Words.of(request.transform),
                Words.of(request.missing),
                log.notes));
  }

  /**
   * Makes the cells without data NaN, and returns them. The transform would smear them, so they are
   * found before it.
   */
  private static BitSet holes(Layer layer, Request request, Hints hints, ReadingLog log) {
    double[] cells = layer.cells();
    String name = layer.origin().label();
    if (!Double.isNaN(layer.noData())) {
      MissingCodes.erase(cells, layer.noData());
    }
    ReadingLog codes = new ReadingLog();
    MissingCodes.apply(cells, name, hints.na(), true, codes);
    codes.warnings().forEach(log::add);
    BitSet holes = Holes.of(cells);
    for (int i = 0; i < cells.length; i++) {
      if (Double.isInfinite(cells[i])) {
        throw InvalidInputException.of(
            "%s: the cell %s, counting from 0, is %s. Correct it, or make it NaN.",
            name, Arrays.toString(Holes.position(i, layer.shape())), cells[i]);
      }
    }
    if (!holes.isEmpty() && request.missing == Missing.ERROR) {
      throw InvalidInputException.of(
          "%s: %s, but a field needs a number in every cell. Cut away an empty border using %s, or"
              + " fill the holes using %s.%s",
          layer.place().apply(holes.nextSetBit(0)),
          where(holes, layer.shape()),
          option("missing", Missing.DROP),
          option("missing", Missing.INTERPOLATE),
          Message.join(
              "",
              codes.warnings().stream()
                  .map(warning -> Message.of(" ", warning.content()))
                  .toList()));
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
      List<double[]> fields,
      int[] shape,
      BitSet holes,
      Missing missing,
      String file,
      ReadingLog log) {
    Holes.Block block = Holes.Block.whole(shape).peeled(holes, missing == Missing.DROP ? 0 : 1);
    BitSet left = new BitSet();
    block.cells().filter(holes::get).forEach(left::set);
    if (!left.isEmpty()
        && (missing == Missing.DROP || left.cardinality() == block.cells().count())) {
      throw InvalidInputException.of(
          "%s: with the border cut away, %s. Fill them using %s, or crop the array.",
          file, where(left, shape), option("missing", Missing.INTERPOLATE));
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
