package mfx.io.array;

import static java.util.Objects.requireNonNull;

import io.jhdf.api.Dataset;
import io.jhdf.api.Group;
import io.jhdf.api.Node;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import mfx.api.InvalidInputException;
import mfx.io.NamedArray;
import mfx.io.container.ByteSource;
import mfx.text.Numbers;

/**
 * A data frame or series that pandas stored in HDF5. The default "fixed" format keeps the columns
 * of each type in one block, beside a list of their names. Other formats are refused.
 */
final class PandasStore {
  private PandasStore() {}

  static boolean holds(Group group) {
    return group.getAttribute("pandas_type") != null;
  }

  /** Returns the index and the columns of numbers. Their names start with the prefix. */
  static List<Variable> read(ByteSource source, Group group, String prefix, HdfCells cells) {
    String type = HdfAttributes.text(group, "pandas_type");
    Map<String, Node> parts = group.getChildren();
    boolean frame = type.equals("frame") && parts.containsKey("axis0");
    if (!(frame || type.equals("series"))
        || !(parts.get(frame ? "axis1" : "index") instanceof Dataset index)) {
      throw InvalidInputException.of(
          "%s is a pandas store in the table format, or with a MultiIndex, which mfx does not read."
              + " Load it in Python:\n"
              + "  import mfx, pandas\n"
              + "  mfx.each(pandas.read_hdf(FILE))",
          source.name());
    }
    List<Variable> all = new ArrayList<>();
    int[] length = {index.getDimensions()[0]};
    String kind = HdfAttributes.text(index, "kind");
    if (kind.matches("(datetime|timedelta)64.*")) {
      Tick unit =
          requireNonNull(Tick.named(kind.contains("[") ? kind.replaceAll(".*\\[|].*", "") : "ns"));
      boolean dated = kind.startsWith("datetime");
      ArrayCells counts = cells.of(index);
      all.add(
          new Variable(
              prefix + "index",
              dated ? NamedArray.Kind.DATES : NamedArray.Kind.SECONDS,
              length,
              () ->
                  Arrays.stream(counts.all())
                      .map(count -> unit.sinceEpoch((long) count) / (dated ? 1 : 1e6))
                      .toArray(),
              null));
    } else if (kind.matches("integer|float")) {
      all.add(new Variable(prefix + "index", NamedArray.Kind.INDEX, length, cells.of(index), null));
    } else {
      source.unread.add(prefix + "index");
    }
    if (!frame && parts.get("values") instanceof Dataset values && holdsNumbers(values)) {
      all.add(new Variable(prefix + "values", length, cells.of(values)));
    }
    for (int block = 0;
        parts.get("block" + block + "_items") instanceof Dataset items
            && parts.get("block" + block + "_values") instanceof Dataset values;
        block++) {
      cells.checkSize(items);
      List<String> names =
          HdfCells.typeOf(items.getDataType()) == null
              ? HdfAttributes.texts(items.getData())
              : Arrays.stream(cells.of(items).all()).mapToObj(Numbers::exact).toList();
      if (!holdsNumbers(values)
          || !Arrays.equals(values.getDimensions(), new int[] {length[0], names.size()})) {
        source.unread.addAll(names);
        continue;
      }
      double[] table = cells.of(values).all();
      for (int i = 0; i < names.size(); i++) {
        int column = i;
        all.add(
            new Variable(
                prefix + names.get(i),
                length,
                () ->
                    IntStream.range(0, length[0])
                        .mapToDouble(row -> table[row * names.size() + column])
                        .toArray()));
      }
    }
    return all;
  }

  /**
   * Blocks of dates and empty blocks are stored as numbers too, and name their true type in an
   * attribute.
   */
  private static boolean holdsNumbers(Dataset block) {
    return HdfCells.typeOf(block.getDataType()) != null && block.getAttribute("value_type") == null;
  }
}
