package mfx.io.array;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Supplier;
import java.util.stream.Stream;
import mfx.api.InvalidInputException;
import mfx.io.NamedArray;
import mfx.io.container.ByteSource;
import org.jspecify.annotations.Nullable;

/**
 * Turns the variables of a NetCDF or HDF5 file into labelled arrays, by the CF conventions. It
 * gives each axis its coordinates, and tells the data from the variables that only describe them.
 */
final class CfVariables {
  /**
   * A variable as its format stores it.
   *
   * @param axes the name of each axis, or an empty list if the file names none
   * @param cells the stored numbers
   * @param texts gives the strings of a variable of text, one for each index of its first axis
   */
  record Stored(
      String name,
      int[] shape,
      List<String> axes,
      Conventions about,
      ArrayCells cells,
      Supplier<List<String>> texts) {
    boolean isCoordinate() {
      return axes.equals(List.of(name));
    }
  }

  /** The attributes that name other variables, and what those variables are then for. */
  private static final Map<String, Variable.Purpose> REFERENCES =
      new TreeMap<>(
          Map.of(
              "bounds", Variable.Purpose.BOUNDS,
              "climatology", Variable.Purpose.BOUNDS,
              "coordinates", Variable.Purpose.COORDINATE,
              "cell_measures", Variable.Purpose.ANCILLARY,
              "ancillary_variables", Variable.Purpose.ANCILLARY,
              "formula_terms", Variable.Purpose.ANCILLARY));

  private final List<Stored> stored;
  private final Map<String, Variable.Purpose> referenced = new HashMap<>();
  private final Map<String, Dimension> dimensions = new HashMap<>();

  private CfVariables(List<Stored> stored) {
    this.stored = stored;
    for (Stored variable : stored) {
      String group = variable.name.substring(0, variable.name.lastIndexOf('/') + 1);
      REFERENCES.forEach(
          (attribute, purpose) ->
              // In "area: cell_area", the word before the colon is no variable.
              Stream.of(variable.about.text(attribute).split("\\s+"))
                  .filter(word -> !word.isEmpty() && !word.endsWith(":"))
                  .forEach(
                      word ->
                          referenced.putIfAbsent(
                              word.startsWith("/") ? word.substring(1) : group + word, purpose)));
    }
  }

  /** Returns the variables of numbers. The others are added to the source's unread names. */
  static List<Variable> of(ByteSource source, List<Stored> stored) {
    CfVariables file = new CfVariables(stored);
    List<Variable> all = new ArrayList<>();
    for (Stored one : stored) {
      NamedArray.Kind kind = file.kind(one);
      if (one.about.type() == null || kind == null) {
        source.unread.add(kind == null ? "time '" + one.name + "'" : one.name);
      } else {
        all.add(file.variable(one, kind));
      }
    }
    return all;
  }

  /** Returns what a variable's numbers stand for, or null for times that mfx cannot place. */
  private NamedArray.@Nullable Kind kind(Stored one) {
    NamedArray.Kind kind = one.about.kind(one.isCoordinate());
    FixedYearCalendar calendar = one.about.fixedYearCalendar();
    if (calendar == null
        || kind != NamedArray.Kind.SECONDS
        || !one.about.countsFromADate()
        || one.about.type() == null
        || one.shape.length != 1) {
      return kind;
    }
    try {
      return calendar.areMonthsApart(decoded(one, kind).all()) ? NamedArray.Kind.DATES : kind;
    } catch (InvalidInputException e) {
      // The fault is reported if these times are used.
      return kind;
    }
  }

  private Variable variable(Stored one, NamedArray.Kind kind) {
    List<Dimension> axes = new ArrayList<>();
    for (int i = 0; i < one.axes.size(); i++) {
      String name = one.axes.get(i);
      int length = one.shape[i];
      axes.add(dimensions.computeIfAbsent(name + " " + length, key -> dimension(name, length)));
    }
    return new Variable(
        one.name,
        kind,
        one.shape,
        decoded(one, kind),
        axes,
        purpose(one, kind, axes),
        one.about.calendar(),
        null);
  }

  private Variable.Purpose purpose(Stored one, NamedArray.Kind kind, List<Dimension> axes) {
    if (one.isCoordinate()) {
      return Variable.Purpose.COORDINATE;
    }
    Variable.Purpose named = referenced.get(one.name);
    if (named != Variable.Purpose.BOUNDS && kind != NamedArray.Kind.VALUES) {
      // Further dates, such as those of a forecast's start, must not replace an axis' own.
      return axes.stream().anyMatch(axis -> axis.kind() == NamedArray.Kind.DATES)
          ? Variable.Purpose.ANCILLARY
          : Variable.Purpose.COORDINATE;
    }
    if (named != null) {
      return named;
    }
    return !one.about.text("flag_meanings").isEmpty()
            || one.about.text("standard_name").matches(".*_mask|cell_area")
        ? Variable.Purpose.ANCILLARY
        : Variable.Purpose.DATA;
  }

  private ArrayCells decoded(Stored one, NamedArray.Kind kind) {
    return new ArrayCells() {
      @Override
      public double[] all() {
        double[] cells = one.cells.all();
        decode(one.about.decoder(kind), cells, 0, cells.length);
        return cells;
      }

      @Override
      public Cursor cursor() {
        Cursor raw = one.cells.cursor();
        DoubleUnaryOperator decoder = one.about.decoder(kind);
        return (into, from, count) -> {
          raw.read(into, from, count);
          decode(decoder, into, from, count);
        };
      }
    };
  }

  private static void decode(DoubleUnaryOperator decoder, double[] cells, int from, int count) {
    for (int i = from; i < from + count; i++) {
      cells[i] = decoder.applyAsDouble(cells[i]);
    }
  }

  private Dimension dimension(String name, int length) {
    boolean time = Dimension.namesTime(name);
    List<String> labels = List.of();
    for (Stored one : stored) {
      if (one.axes.isEmpty() || !one.axes.get(0).equals(name) || one.shape[0] != length) {
        continue;
      }
      if (one.isCoordinate() && one.about.type() != null) {
        NamedArray.Kind kind = Objects.requireNonNullElse(kind(one), NamedArray.Kind.INDEX);
        time |=
            one.about.countsFromADate()
                || one.about.text("axis").equals("T")
                || one.about.text("standard_name").equals("time");
        return new Dimension(name, length, kind, coordinates(one, kind), List.of(), time);
      }
      if (one.about.type() == null && labels.isEmpty() && !time) {
        List<String> texts = one.texts.get();
        labels = new HashSet<>(texts).size() == length && texts.size() == length ? texts : labels;
      }
    }
    return new Dimension(name, length, NamedArray.Kind.INDEX, new double[0], labels, time);
  }

  /** Returns an axis' dates, or else its numbers in the file's own unit. */
  private double[] coordinates(Stored one, NamedArray.Kind kind) {
    boolean dated = kind == NamedArray.Kind.DATES;
    double[] values;
    try {
      values = decoded(one, dated ? kind : NamedArray.Kind.INDEX).all();
    } catch (InvalidInputException e) {
      // The fault is reported if series run along this axis. Otherwise its indexes will do.
      return new double[0];
    }
    if (!dated && one.about.type() == NumberType.F4) {
      // A latitude of 0.1 in single precision would otherwise be shown as 0.10000000149.
      Arrays.setAll(values, i -> Double.parseDouble(Float.toString((float) values[i])));
    }
    return values;
  }
}
