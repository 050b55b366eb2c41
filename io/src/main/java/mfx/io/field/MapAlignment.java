package mfx.io.field;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import mfx.api.InvalidInputException;
import mfx.io.array.Dimension;
import mfx.io.series.ReadingLog;
import org.jspecify.annotations.Nullable;

/**
 * Pairs the cells of two maps by their coordinates, whatever the order in which the files store
 * them.
 */
final class MapAlignment {
  /**
   * Coordinates match if they differ by less than this share of a cell, which allows for rounding.
   */
  private static final double TOLERANCE = 0.05;

  private MapAlignment() {}

  /**
   * Returns the second map with its axes and cells in the order of the first. Maps without
   * coordinates are paired as they are.
   */
  static Layer align(Layer first, Layer second, ReadingLog log) {
    int rank = first.shape().length;
    boolean labelled = first.axes().size() == rank && second.axes().size() == rank;
    int[] partners = IntStream.range(0, second.shape().length).toArray();
    if (labelled) {
      List<String> names = second.axes().stream().map(MapAlignment::meaning).toList();
      int[] byName = first.axes().stream().mapToInt(axis -> names.indexOf(meaning(axis))).toArray();
      partners =
          IntStream.of(byName).filter(axis -> axis >= 0).distinct().count() == rank
              ? byName
              : partners;
    }
    if (!Arrays.equals(
        first.shape(), IntStream.of(partners).map(axis -> second.shape()[axis]).toArray())) {
      throw InvalidInputException.of(
          "%s has the shape %s and %s has %s, but the shapes must be equal. Crop or resample one of"
              + " them.",
          name(first),
          Arrays.toString(first.shape()),
          name(second),
          Arrays.toString(second.shape()));
    }
    List<int[]> offsets = new ArrayList<>();
    boolean moved = false;
    for (int axis = 0; labelled && axis < rank; axis++) {
      Dimension mine = first.axes().get(axis);
      Dimension theirs = second.axes().get(partners[axis]);
      int[] order = order(mine, theirs);
      if (order == null) {
        throw InvalidInputException.of(
            "%s and %s do not cover the same cells: along %s, one runs from %s and the other from"
                + " %s. Regrid one onto the other or, to pair them cell by cell, save them as"
                + " .npy.",
            name(first),
            name(second),
            mine.name().isEmpty() ? "axis " + (axis + 1) : mine.name(),
            span(mine),
            span(theirs));
      }
      moved |=
          partners[axis] != axis || IntStream.range(0, order.length).anyMatch(i -> order[i] != i);
      offsets.add(second.offsets(partners[axis], IntStream.of(order)));
    }
    if (!moved) {
      return second;
    }
    log.notes.add(
        name(second)
            + " stores its cells in another order, and was aligned with "
            + name(first)
            + " by their coordinates.");
    return new Layer(
        second.origin(),
        first.shape(),
        first.axes(),
        second.gather(offsets),
        second.noData(),
        cell -> second.origin().label());
  }

  private static String name(Layer map) {
    return map.origin().file().isEmpty() ? map.origin().column() : map.origin().file();
  }

  private static String span(Dimension axis) {
    return Dimension.valueText(axis.at(0))
        + " to "
        + Dimension.valueText(axis.at(axis.length() - 1));
  }

  /** Returns one word for the usual spellings of an axis' name. */
  private static String meaning(Dimension axis) {
    String name = axis.name().toLowerCase(Locale.ROOT).replaceFirst(".*/", "");
    return name.matches("y|lat(itude)?|northing")
        ? "y"
        : name.matches("x|lon(g|gitude)?|easting") ? "x" : name;
  }

  /**
   * Returns for each index of one axis the index of the other with the same coordinate, or null if
   * some have none.
   */
  private static int @Nullable [] order(Dimension mine, Dimension theirs) {
    int length = mine.length();
    if (mine.values().length == 0
        || theirs.values().length == 0
        || Arrays.equals(mine.values(), theirs.values())) {
      return IntStream.range(0, length).toArray();
    }
    double cell =
        IntStream.range(1, length)
            .mapToDouble(i -> Math.abs(mine.values()[i] - mine.values()[i - 1]))
            .min()
            .orElse(0);
    double slack = TOLERANCE * cell;
    // Longitudes may run from 0 to 360 in one file and from -180 to 180 in the other.
    boolean circular =
        Stream.of(mine, theirs)
            .anyMatch(axis -> axis.name().toLowerCase(Locale.ROOT).matches("(.*/)?lon(g|gitude)?"));
    DoubleUnaryOperator place =
        value -> circular ? value - 360 * Math.floor((value + slack) / 360) : value;
    int[] myOrder = ascending(mine, place);
    int[] theirOrder = ascending(theirs, place);
    int[] order = new int[length];
    for (int i = 0; i < length; i++) {
      if (!(Math.abs(
              place.applyAsDouble(mine.values()[myOrder[i]])
                  - place.applyAsDouble(theirs.values()[theirOrder[i]]))
          <= slack)) {
        return isCounter(mine) || isCounter(theirs) ? IntStream.range(0, length).toArray() : null;
      }
      order[myOrder[i]] = theirOrder[i];
    }
    return order;
  }

  /** Returns whether the labels at the edge of a grid of text only number its rows or columns. */
  private static boolean isCounter(Dimension axis) {
    double first = axis.values()[0];
    return axis.name().isEmpty()
        && (first == 0 || first == 1)
        && IntStream.range(0, axis.length()).allMatch(i -> axis.values()[i] == first + i);
  }

  private static int[] ascending(Dimension axis, DoubleUnaryOperator place) {
    return IntStream.range(0, axis.length())
        .boxed()
        .sorted(Comparator.comparingDouble(i -> place.applyAsDouble(axis.values()[i])))
        .mapToInt(i -> i)
        .toArray();
  }
}
