package mfx.io.field;

import static mfx.api.Advice.option;

import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import mfx.api.InvalidInputException;
import mfx.api.Message;
import mfx.io.array.ArrayCells;
import mfx.io.array.ArrayFile;
import mfx.io.array.Dimension;
import mfx.io.array.Variable;
import mfx.io.series.ReadingLog;
import mfx.io.table.FileTables;
import mfx.text.Words;

/**
 * The arrays of a file as channels. Unless a name asks for another, those on offer are the largest
 * that hold data, so that a mask or a coordinate is never preferred to the image beside it.
 */
final class VariableFile implements ArrayFile {
  private static final int SMALLEST_SIDE = 8;

  private final List<Variable> arrays;
  private final boolean named;

  /** The axes that are kept. An axis of length one, such as a map's single time, is dropped. */
  private final int[] kept;

  /** Chooses among a file's arrays, and warns of the others unless one was asked for. */
  VariableFile(String file, List<Variable> all, List<String> wanted, ReadingLog log) {
    List<Variable> asked =
        wanted.stream()
            .flatMap(word -> all.stream().filter(one -> one.name().equalsIgnoreCase(word)))
            .toList();
    List<Variable> data = asked.isEmpty() ? likeliest(all) : asked;
    Variable model =
        asked.isEmpty()
            ? Collections.max(
                data, Comparator.comparingDouble(one -> one.size() * one.sides().length))
            : asked.get(0);
    arrays =
        (wanted.isEmpty() ? data : all)
            .stream().filter(one -> Arrays.equals(one.shape(), model.shape())).toList();
    named = arrays.size() > 1 || ((!wanted.isEmpty() || all.size() > 1) && !model.name().isEmpty());
    kept =
        IntStream.range(0, model.shape().length)
            .filter(axis -> model.shape()[axis] > 1 || model.sides().length == 0)
            .toArray();
    List<String> others =
        all.stream()
            .filter(
                one ->
                    !arrays.contains(one)
                        && one.sides().length > 1
                        && one.purpose() != Variable.Purpose.BOUNDS)
            .map(Variable::describe)
            .toList();
    if (wanted.isEmpty() && !others.isEmpty()) {
      log.warn(
          FileTables.SEVERAL,
          Message.format(
              "In %s, %s was taken. The file also holds %s; choose using %s.",
              file,
              Words.list(arrays.stream().map(Variable::describe).toList(), 8),
              Words.list(others, 8),
              option("x")));
    }
  }

  /**
   * Narrows the arrays down to those of several axes, then to data, and then to those that are no
   * masks, as long as any is left.
   */
  private static List<Variable> likeliest(List<Variable> all) {
    List<Variable> left = all;
    for (Predicate<Variable> test :
        List.<Predicate<Variable>>of(
            one -> one.sides().length > 1,
            Variable::isData,
            one -> hasRoomForAnImage(one) && !isMask(one))) {
      List<Variable> passing = left.size() == 1 ? left : left.stream().filter(test).toList();
      left = passing.isEmpty() ? left : passing;
    }
    return left;
  }

  /**
   * A colour table or a matrix of coordinates is too narrow to be the image beside a binary one.
   */
  private static boolean hasRoomForAnImage(Variable variable) {
    return Arrays.stream(variable.shape()).filter(side -> side >= SMALLEST_SIDE).count() >= 2;
  }

  /** Returns whether an array has the name of a segmentation, or only two different values. */
  private static boolean isMask(Variable variable) {
    if (variable.name().matches("(?i)(.*[/._])?(labels?|seg(mentation)?|rois?)")) {
      return true;
    }
    try {
      return hasTwoValues(variable);
    } catch (InvalidInputException e) {
      // The fault is reported if this array is the one that is taken.
      return false;
    }
  }

  private static boolean hasTwoValues(Variable variable) {
    ArrayCells.Cursor cursor = variable.cells().cursor();
    Set<Double> seen = new HashSet<>();
    double[] block = new double[4096];
    for (long left = (long) variable.size(); left > 0 && seen.size() <= 2; left -= block.length) {
      int count = (int) Math.min(block.length, left);
      cursor.read(block, 0, count);
      for (int i = 0; i < count && seen.size() <= 2; i++) {
        if ((i == 0 || block[i] != block[i - 1]) && !Double.isNaN(block[i])) {
          seen.add(block[i]);
        }
      }
    }
    return seen.size() <= 2;
  }

  @Override
  public int[] shape() {
    return IntStream.of(kept).map(axis -> arrays.get(0).shape()[axis]).toArray();
  }

  @Override
  public List<Dimension> axes() {
    return arrays.get(0).dimensions().isEmpty()
        ? List.of()
        : IntStream.of(kept).mapToObj(arrays.get(0)::axis).toList();
  }

  /** Returns the index among the kept axes of the axis that a user means, or a negative number. */
  int axisNamed(String word) {
    return Arrays.binarySearch(kept, arrays.get(0).axisNamed(word));
  }

  @Override
  public List<String> channels() {
    return named ? arrays.stream().map(Variable::name).toList() : List.of();
  }

  @Override
  public double[] read(String channel) {
    return arrays.get(Math.max(0, channels().indexOf(channel))).cells().all();
  }
}
