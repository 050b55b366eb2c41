package mfx.io.array;

import io.jhdf.HdfFile;
import io.jhdf.api.Dataset;
import io.jhdf.api.Group;
import io.jhdf.api.Node;
import io.jhdf.api.dataset.ChunkedDataset;
import io.jhdf.object.datatype.CompoundDataType;
import java.io.EOFException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import mfx.api.InvalidInputException;
import mfx.io.container.ByteSource;
import mfx.io.container.Failures;

/**
 * The arrays of HDF5, and of the formats that are kept in it: MATLAB 7.3, NetCDF-4 and pandas
 * stores. Links to other places and files are not followed.
 */
final class HdfVariables {
  private static final int DEEPEST = 32;

  private final ByteSource source;
  private final boolean matlab;
  private final HdfCells cells;
  private final Set<Long> visited = new HashSet<>();

  /** Every dataset by its address, by which others refer to it as the scale of an axis. */
  private final Map<Long, Dataset> all = new HashMap<>();

  /** The datasets to which the CF conventions apply. */
  private final List<Dataset> plain = new ArrayList<>();

  /** The arrays of MATLAB and pandas, and the members of compound tables. */
  private final List<Variable> others = new ArrayList<>();

  private HdfVariables(ByteSource source, boolean matlab, HdfCells cells) {
    this.source = source;
    this.matlab = matlab;
    this.cells = cells;
  }

  static List<Variable> read(ByteSource source) {
    boolean matlab = source.startsWith("MATLAB");
    byte[] bytes = source.bytes();
    HdfCells cells = new HdfCells(source.name(), bytes.length);
    return cells.guarded(
        () -> {
          HdfFile file = HdfFile.fromBytes(bytes);
          if (file.getHdfBackingStorage().getSuperblock().getEndOfFileAddress() > bytes.length) {
            throw Failures.unreadable(source.name(), new EOFException());
          }
          HdfVariables found = new HdfVariables(source, matlab, cells);
          found.collect(file, "", 0);
          return Stream.concat(
                  CfVariables.of(source, found.plain.stream().map(found::stored).toList()).stream(),
                  found.others.stream())
              .toList();
        });
  }

  private void collect(Group group, String prefix, int depth) {
    if (depth > DEEPEST) {
      throw InvalidInputException.of(
          "%s nests its groups over %s deep, which is the limit. Save the arrays nearer the top.",
          source.name(), DEEPEST);
    }
    Map<String, Node> children = new TreeMap<>(group.getChildren());
    for (Node node : children.values()) {
      // MATLAB keeps the contents of cells under names that start with "#", and PyTables its
      // indexes under "_i_".
      if (node.isLink()
          || node.getName().startsWith(matlab ? "#" : "_i_")
          || !visited.add(node.getAddress())) {
        continue;
      }
      String name = prefix + node.getName();
      if (node instanceof Group inner && PandasStore.holds(inner)) {
        others.addAll(
            PandasStore.read(
                source, inner, depth == 0 && children.size() == 1 ? "" : name + "/", cells));
      } else if (node instanceof Group inner && inner.getAttribute("MATLAB_sparse") == null) {
        collect(inner, name + (matlab ? "." : "/"), depth + 1);
      } else if (node instanceof Dataset dataset && !dataset.isScalar()) {
        all.put(dataset.getAddress(), dataset);
        if (!holdsCells(dataset)) {
          continue;
        }
        if (matlab) {
          addMatlab(name, dataset);
        } else if (dataset.getDataType() instanceof CompoundDataType table) {
          addMembers(dataset, table);
        } else {

          plain.add(dataset);
        }
      }
    }
  }

  private static boolean holdsCells(Dataset dataset) {
    return dataset.getDimensions().length > 0
        && Arrays.stream(dataset.getDimensions()).allMatch(side -> side > 0)
        && !HdfAttributes.text(dataset, "NAME").startsWith("This is a netCDF dimension");
  }

  private void addMatlab(String name, Dataset dataset) {
    if (HdfCells.typeOf(dataset.getDataType()) == null
        || dataset.getAttribute("MATLAB_empty") != null
        || !HdfAttributes.text(dataset, "MATLAB_class")
            .matches("double|single|logical|u?int\\d+")) {
      source.unread.add(name);
      return;
    }
    // The file lists MATLAB's axes in reverse order.
    int[] stored = dataset.getDimensions();
    int[] shape =
        IntStream.range(0, stored.length).map(axis -> stored[stored.length - 1 - axis]).toArray();
    others.add(new Variable(name, shape, () -> ArrayFile.rowMajor(cells.of(dataset).all(), shape)));
  }

  private void addMembers(Dataset dataset, CompoundDataType table) {
    int[] shape = dataset.getDimensions();
    for (var member : table.getMembers()) {
      if (HdfCells.typeOf(member.getDataType()) != null && shape.length == 1) {
        others.add(
            new Variable(
                member.getName(),
                shape,
                cells.of(dataset, shape, member.getDataType(), member.getOffset())));
      } else {
        source.unread.add(member.getName());
      }
    }
  }

  private CfVariables.Stored stored(Dataset dataset) {
    String name = dataset.getPath().substring(1);
    int[] shape = dataset.getDimensions().clone();
    List<String> axes = axes(name, dataset, shape);
    NumberType type = HdfCells.typeOf(dataset.getDataType());
    // NetCDF fills what was never written, even if it names no fill value. Any byte may be data,
    // though.
    boolean filled =
        dataset.getAttribute("DIMENSION_LIST") != null && type != null && type.bytes() > 1;
    double[] fill = HdfAttributes.numbers(filled ? dataset.getFillValue() : null);
    Conventions about =
        new Conventions(
            attribute -> cells.guarded(() -> HdfAttributes.of(dataset, attribute)),
            type,
            fill.length > 0 ? fill[0] : Double.NaN);
    return new CfVariables.Stored(
        name,
        shape,
        axes,
        about,
        cells.of(dataset, shape, dataset.getDataType(), 0),
        () -> texts(dataset));
  }

  private List<String> texts(Dataset dataset) {
    if (dataset.getJavaType() != String.class || dataset.isEmpty()) {
      return List.of();
    }
    cells.checkSize(dataset);
    return HdfAttributes.texts(dataset.getData());
  }

  /**
   * Returns the names of a dataset's axes, from its dimension scales or its labels. It also widens
   * the shape to that of the scales, because along an unlimited dimension NetCDF stores only as
   * much of a variable as was written.
   */
  private List<String> axes(String name, Dataset dataset, int[] shape) {
    if (shape.length == 1 && HdfAttributes.text(dataset, "CLASS").equals("DIMENSION_SCALE")) {
      return List.of(name);
    }
    Object[] scales =
        HdfAttributes.raw(dataset, "DIMENSION_LIST") instanceof Object[] list
            ? list
            : new Object[0];
    List<String> labels = HdfAttributes.texts(HdfAttributes.raw(dataset, "DIMENSION_LABELS"));
    List<String> axes = new ArrayList<>();
    for (int i = 0; i < shape.length && (scales.length > 0 || !labels.isEmpty()); i++) {
      Dataset scale =
          i < scales.length && scales[i] instanceof long[] addresses && addresses.length > 0
              ? all.get(addresses[0])
              : null;
      if (scale != null) {
        axes.add(scale.getPath().substring(1));
        shape[i] =
            dataset instanceof ChunkedDataset && dataset.getMaxSize()[i] < 0
                ? Math.max(shape[i], scale.getDimensions()[0])
                : shape[i];
      } else {
        axes.add(
            i < labels.size() && !labels.get(i).isEmpty()
                ? labels.get(i)
                : Dimension.numbered(i, shape[i]).name());
      }
    }
    return axes;
  }
}
