package mfx.io.array;

import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import mfx.io.NamedArray;
import mfx.text.Words;
import org.jspecify.annotations.Nullable;

/**
 * One named array of a file that may hold several.
 *
 * @param dimensions one for each axis, or an empty list if the file does not name the axes
 * @param calendar the calendar of its dates, if it holds dates
 * @param recording the times of a recording's samples; null for other arrays
 */
public record Variable(
    String name,
    NamedArray.Kind kind,
    int[] shape,
    ArrayCells cells,
    List<Dimension> dimensions,
    Purpose purpose,
    ModelCalendar calendar,
    @Nullable Recording recording) {
  /** What an array is there for. Only data are analysed without being named. */
  public enum Purpose {
    DATA("data"),
    COORDINATE("a coordinate"),
    BOUNDS("the bounds of a coordinate"),
    ANCILLARY("a mask, a weight or another aid to the data");

    public final String words;

    Purpose(String words) {
      this.words = words;
    }
  }

  /**
   * When a signal's samples were taken.
   *
   * @param start in microseconds since 1970 or, if the date is hidden, since midnight
   * @param seconds gives each sample's time since the start
   */
  public record Recording(long start, boolean dated, Supplier<double[]> seconds) {}

  /** Creates an array about whose axes the file says nothing. */
  Variable(
      String name,
      NamedArray.Kind kind,
      int[] shape,
      ArrayCells cells,
      @Nullable Recording recording) {
    this(
        name,
        kind,
        shape,
        cells,
        List.of(),
        kind == NamedArray.Kind.VALUES ? Purpose.DATA : Purpose.COORDINATE,
        ModelCalendar.PROLEPTIC,
        recording);
  }

  Variable(String name, int[] shape, ArrayCells cells) {
    this(name, NamedArray.Kind.VALUES, shape, cells, null);
  }

  Variable with(List<Dimension> newDimensions, Purpose newPurpose) {
    return new Variable(name, kind, shape, cells, newDimensions, newPurpose, calendar, recording);
  }

  public boolean isData() {
    return purpose == Purpose.DATA;
  }

  /**
   * Returns the lengths of the axes that are longer than one. MATLAB stores a vector as a thin
   * matrix.
   */
  public int[] sides() {
    return Arrays.stream(shape).filter(side -> side > 1).toArray();
  }

  /** Returns the number of cells. */
  public double size() {
    return Arrays.stream(shape).asDoubleStream().reduce(1, (a, b) -> a * b);
  }

  /** Returns an axis, with a stand-in name if the file gives it none. */
  public Dimension axis(int index) {
    return dimensions.isEmpty() ? Dimension.numbered(index, shape[index]) : dimensions.get(index);
  }

  /**
   * Returns the index of the axis that a user means by a name or by a number from 1, or else -1.
   */
  public int axisNamed(@Nullable String word) {
    for (int index = 0; word != null && index < shape.length; index++) {
      String own = axis(index).name();
      if (own.equalsIgnoreCase(word)
          || own.endsWith("/" + word)
          || word.equals(Integer.toString(index + 1))) {
        return index;
      }
    }
    return -1;
  }

  /** Returns the axes for a message, such as "time 720 × lat 2". */
  public String axesText() {
    return IntStream.range(0, shape.length)
        .mapToObj(index -> (dimensions.isEmpty() ? "" : axis(index).name() + " ") + shape[index])
        .collect(Collectors.joining(" × "));
  }

  /** Returns the name and the axes for a message. */
  public String describe() {
    return (name.isEmpty() ? "the array" : name) + " (" + axesText() + ")";
  }

  /** Returns the names and the axes of several arrays for a message. */
  public static String describe(List<Variable> variables) {
    return Words.list(variables.stream().map(one -> one.describe()).toList(), 8);
  }
}
