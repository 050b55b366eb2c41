package mfx.io.table;

import java.util.List;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import mfx.io.NamedArray;
import mfx.io.array.Variable;
import org.jspecify.annotations.Nullable;

/**
 * Decides along which axis the series of an array run, from what the user says and the file
 * declares.
 */
final class SeriesAxis {
  /**
   * The decision for one array.
   *
   * @param axis the index of the axis
   * @param basis what it rests on
   */
  record Choice(int axis, Basis basis) {}

  /** What a decision rests on, from the firmest to the weakest. */
  enum Basis {
    /** The user named the axis. */
    ASKED,
    /** The file marks the axis as time. */
    TIME,
    /** The file has a vector of dates as long as the axis. */
    DATES,
    /** It is the only axis, or the longer of two. */
    LENGTH
  }

  private final List<Variable> dates;
  private final ReadingNeeds needs;

  SeriesAxis(List<Variable> variables, ReadingNeeds needs) {
    dates =
        variables.stream()
            .filter(one -> one.kind() == NamedArray.Kind.DATES && one.sides().length == 1)
            .toList();
    this.needs = needs;
  }

  /**
   * Returns the decision, or null for an array of more than two axes about which nothing is known.
   */
  @Nullable Choice of(Variable variable) {
    int[] shape = variable.shape();
    int asked = variable.axisNamed(needs.along());
    if (asked >= 0
        && (shape[asked] > 1 || variable.sides().length != 1 || variable.name().isEmpty())) {
      return new Choice(asked, Basis.ASKED);
    }
    int pooled = variable.sides().length > 1 ? variable.axisNamed(needs.pool()) : -1;
    int[] open =
        IntStream.range(0, shape.length)
            .filter(axis -> shape[axis] > 1 && axis != pooled)
            .toArray();
    OptionalInt time =
        IntStream.concat(
                IntStream.of(open)
                    .filter(axis -> variable.axis(axis).kind() == NamedArray.Kind.DATES),
                IntStream.of(open).filter(axis -> variable.axis(axis).isTime()))
            .findFirst();
    if (time.isPresent()) {
      return new Choice(time.getAsInt(), Basis.TIME);
    }
    int[] dated = IntStream.of(open).filter(axis -> hasDates(variable, axis)).toArray();
    if (dated.length == 1 || (dated.length == 2 && variable.sides().length == 2)) {
      return new Choice(dated[0], dated.length == 1 ? Basis.DATES : Basis.LENGTH);
    }
    if (variable.sides().length > 2) {
      return null;
    }
    return new Choice(
        IntStream.of(open).reduce((a, b) -> shape[b] > shape[a] ? b : a).orElse(0), Basis.LENGTH);
  }

  private boolean hasDates(Variable variable, int axis) {
    return dates.stream()
        .anyMatch(
            one ->
                one.sides()[0] == variable.shape()[axis]
                    && (one.dimensions().isEmpty()
                        || variable.dimensions().isEmpty()
                        || one.axisNamed(variable.axis(axis).name()) >= 0));
  }
}
