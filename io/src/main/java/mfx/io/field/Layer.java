package mfx.io.field;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import mfx.api.Coordinate;
import mfx.api.Data;
import mfx.io.array.Dimension;

/**
 * One field as it was read, before its holes are dealt with.
 *
 * @param axes the name and the coordinates of each axis, or an empty list
 * @param noData the value that the file declares to mean "no data", or NaN
 * @param place gives the place in the file of a cell, for a message
 */
record Layer(
    Data.Origin origin,
    int[] shape,
    List<Dimension> axes,
    double[] cells,
    double noData,
    IntFunction<String> place) {
  /**
   * Returns the cells of a sub-lattice or a rearrangement. For each new axis, {@code offsets} has
   * what each index adds to a cell's old index.
   */
  double[] gather(List<int[]> offsets) {
    int[] sources = {0};
    for (int[] axis : offsets) {
      int[] outer = sources;
      sources = new int[outer.length * axis.length];
      Arrays.setAll(sources, i -> outer[i / axis.length] + axis[i % axis.length]);
    }
    return IntStream.of(sources).mapToDouble(cell -> cells[cell]).toArray();
  }

  /** Returns what some indexes along an axis add to the index of a cell. */
  int[] offsets(int axis, IntStream indexes) {
    int stride = Arrays.stream(shape).skip(axis + 1L).reduce(1, (a, b) -> a * b);
    return indexes.map(index -> index * stride).toArray();
  }

  /** Returns the slice at one coordinate of an axis. */
  Layer slice(int axis, Coordinate at) {
    int[] others = IntStream.range(0, shape.length).filter(i -> i != axis).toArray();
    List<int[]> offsets =
        IntStream.range(0, shape.length)
            .mapToObj(
                i ->
                    offsets(i, i == axis ? IntStream.of(at.index()) : IntStream.range(0, shape[i])))
            .toList();
    Data.Origin named =
        new Data.Origin(
            origin.file(), (origin.column() + " " + Dimension.text(at)).strip(), origin.sha256());
    return new Layer(
        named,
        IntStream.of(others).map(i -> shape[i]).toArray(),
        axes.isEmpty() ? axes : IntStream.of(others).mapToObj(axes::get).toList(),
        gather(offsets),
        noData,
        cell -> named.label());
  }
}
