package mfx.api;

import static mfx.api.Advice.option;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import mfx.text.Dates;
import mfx.text.Numbers;
import mfx.text.SeriesNames;
import mfx.text.Words;
import org.jspecify.annotations.Nullable;

/**
 * Aligned series, or fields of one shape, with their origins and the place of each point in time
 * and in its file. The readers of {@code mfx-io} make these, and reports quote them. An instance is
 * immutable. The arrays are wrapped and not copied, and mfx never writes to them.
 */
public final class Data {
  /**
   * Where a series or field came from.
   *
   * @param file empty if it was not read from one
   * @param column empty for a whole array
   * @param sha256 the file's checksum, if one was taken
   */
  public record Origin(String file, String column, @Nullable String sha256)
      implements SeriesNames.Source {
    /** {@return the column and the file, for a sentence} */
    public String label() {
      return SeriesNames.label(file, column);
    }
  }

  /**
   * What was done between the file and the values.
   *
   * @param rows the rows used, before the transform
   * @param rowsDropped the number of rows that were left out
   * @param from the time of the first of them, if they have times
   * @param to the time of the last of them, if they have times
   * @param transform the name of the transform, such as {@code log-return}
   * @param missing the name of the rule for missing values
   * @param notes a sentence for each further step or fact
   */
  public record History(
      int rows,
      int rowsDropped,
      @Nullable String from,
      @Nullable String to,
      String transform,
      String missing,
      List<String> notes) {
    /**
     * Copies the list.
     *
     * @param rows the rows used, before the transform
     * @param rowsDropped the number of rows that were left out
     * @param from the time of the first of them, if they have times
     * @param to the time of the last of them, if they have times
     * @param transform the name of the transform, such as {@code log-return}
     * @param missing the name of the rule for missing values
     * @param notes a sentence for each further step or fact
     */
    public History {
      notes = List.copyOf(notes);
    }
  }

  private final List<double[]> values;
  private final int[] shape;
  private final boolean field;

  // These fields are not final, so that a method can set one of them on a fresh copy before
  // returning it.
  private List<Origin> origins;
  private List<String> names = List.of();
  private History history;
  private List<Warning> warnings = List.of();
  private Timeline timeline = Timeline.PLAIN;
  private List<String> preparation = List.of();
  private int rowsOutside;
  private List<Field> givenFields = List.of();

  private List<double[]> controls = List.of();
  private List<Origin> controlOrigins = List.of();

  private Data(List<double[]> values, int[] shape, boolean field) {
    this.values = List.copyOf(values);
    this.shape = shape;
    this.field = field;
    origins = new ArrayList<>();
    for (int i = 0; i < values.size(); i++) {
      origins.add(
          new Origin("", values.size() > 2 ? "series " + (i + 1) : i == 0 ? "x" : "y", null));
    }
    history = new History(shape[0], 0, null, null, "none", "error", List.of());
  }

  /**
   * Wraps series.
   *
   * @param series one series or more, of one length
   * @return data that wrap the arrays
   * @throws InvalidInputException if there are none, or their lengths differ
   */
  public static Data of(List<double[]> series) {
    if (series.isEmpty()) {
      throw new InvalidInputException("There is no series. Give at least one.");
    }
    for (int i = 1; i < series.size(); i++) {
      requireLength("series " + (i + 1), series.get(i), "series 1", series.get(0).length);
    }
    return new Data(series, new int[] {series.get(0).length}, false);
  }

  /**
   * Wraps series, as {@link #of(List)} does.
   *
   * @param series one series or more, of one length
   * @return data that wrap the arrays
   * @throws InvalidInputException if there are no series, or their lengths differ
   */
  public static Data of(double[]... series) {
    return of(List.of(series));
  }

  /**
   * Wraps one field.
   *
   * @param x the first field
   * @return data that wrap the arrays
   * @throws InvalidInputException if there are no series, or their lengths differ
   */
  public static Data of(Field x) {
    return new Data(List.of(x.cells()), x.shape(), true);
  }

  /**
   * Wraps two fields.
   *
   * @param x the first field
   * @param y the second field
   * @return data that wrap the arrays
   * @throws InvalidInputException if their shapes differ
   */
  public static Data of(Field x, Field y) {
    if (!Arrays.equals(x.shape(), y.shape())) {
      throw InvalidInputException.of(
          "x has the shape %s and y has %s, but the shapes must be equal. Crop or resample one"
              + " of them.",
          Numbers.shape(x.shape()), Numbers.shape(y.shape()));
    }
    return new Data(List.of(x.cells(), y.cells()), x.shape(), true);
  }

  static void requireLength(String name, double[] values, String first, int length) {
    if (values.length != length) {
      throw InvalidInputException.of(
          "%s has %s points and %s has %s, but the lengths must be equal. Align or trim them.",
          first, length, name, values.length);
    }
  }

  private Data(Data other, List<double[]> newValues) {
    values = List.copyOf(newValues);
    field = other.field;
    shape = field ? other.shape : new int[] {newValues.isEmpty() ? 0 : newValues.get(0).length};
    origins = other.origins;
    names = other.names;
    history = other.history;
    warnings = other.warnings;
    timeline = other.timeline;
    preparation = other.preparation;
    controls = other.controls;
    rowsOutside = other.rowsOutside;
    givenFields = other.givenFields;
    controlOrigins = other.controlOrigins;
  }

  private Data copy(List<double[]> newValues) {
    return new Data(this, newValues);
  }

  private static void requireCount(int given, int needed, String what) {
    if (given != needed) {
      throw new InvalidInputException(
          given + " " + what + " were given, but the data need " + needed + ".");
    }
  }

  /**
   * Says where each series came from.
   *
   * @param newOrigins the origin of each series
   * @return a copy with this change
   * @throws InvalidInputException unless there is one for each series
   */
  public Data withOrigins(List<Origin> newOrigins) {
    requireCount(newOrigins.size(), values.size(), "origins");
    Data copy = copy(values);
    copy.origins = List.copyOf(newOrigins);
    return copy;
  }

  /**
   * Names each series.
   *
   * @param names the name of each series
   * @return a copy with this change
   * @throws InvalidInputException unless there is one for each series
   */
  public Data withNames(String... names) {
    requireCount(names.length, values.size(), "names");
    Data copy = copy(values);
    copy.names = List.of(names);
    copy.origins =
        IntStream.range(0, names.length)
            .mapToObj(
                i ->
                    origins.get(i).file.isEmpty() ? new Origin("", names[i], null) : origins.get(i))
            .toList();
    return copy;
  }

  /**
   * Gives each point its time, in microseconds since 1970.
   *
   * @param micros the time of each point
   * @return a copy with this change
   * @throws InvalidInputException unless there is one for each point
   */
  public Data withTimes(long[] micros) {
    requireCount(micros.length, length(), "times");
    Data copy = copy(values);
    copy.timeline = timeline.withTimes(micros);
    if (micros.length > 0) {
      copy.history =
          new History(
              history.rows,
              history.rowsDropped,
              Dates.format(micros[0]),
              Dates.format(micros[micros.length - 1]),
              history.transform,
              history.missing,
              history.notes);
    }
    return copy;
  }

  /**
   * Gives each point the line of the file that it came from.
   *
   * @param newLines the number of each point's line, from 1
   * @return a copy with this change
   * @throws InvalidInputException unless there is one for each point
   */
  public Data withLines(int[] newLines) {
    requireCount(newLines.length, length(), "lines");
    return with(timeline.withLines(newLines));
  }

  private Data with(Timeline newTimeline) {
    Data copy = copy(values);
    copy.timeline = newTimeline;
    return copy;
  }

  /**
   * Gives each point its row in the table that it came from. Messages name points by these rows.
   *
   * @param rows for each point, the number from 1 of its row among the table's data rows; after a
   *     transform that joins two rows, the later one
   * @return a copy with these rows
   * @throws InvalidInputException unless there is one row for each point
   */
  public Data withRows(int[] rows) {
    requireCount(rows.length, length(), "rows");
    return with(timeline.withRows(rows));
  }

  /**
   * Gives each point its place on the record's clock, which dropped rows and holes in time do not
   * shift. Cycles are found and removed at these places.
   *
   * @param positions for each point, a number of steps from any origin
   * @return a copy with these positions
   * @throws InvalidInputException unless there is one position for each point, and none is below
   *     the one before
   */
  public Data withPositions(int[] positions) {
    requireCount(positions.length, length(), "positions");
    return with(timeline.withPositions(positions));
  }

  /**
   * States that the steps in time are even, apart from holes of whole steps. Scales and fit ranges
   * may then be durations.
   *
   * @param seconds the length of one step
   * @return a copy with this step
   * @throws InvalidInputException if the step is not a positive number
   */
  public Data withStep(double seconds) {
    return with(timeline.withStep(seconds));
  }

  /**
   * Divides the series into segments, such as unbroken stretches or epochs. Each segment loses its
   * own mean, and no box spans two segments.
   *
   * @param starts the first point of each segment, rising from 0
   * @return a copy with these segments
   * @throws InvalidInputException for fields, or if the starts do not rise from 0 within the series
   */
  public Data withSegments(int... starts) {
    if (field) {
      throw new InvalidInputException("Only series have segments. Analyse a field whole.");
    }
    return with(timeline.withSegments(starts, length()));
  }

  /**
   * Records a step of preparation that a methods paragraph must repeat. It is added to the notes of
   * the history too.
   *
   * @param sentence what was done to the values
   * @return a copy with this step after the earlier ones
   */
  public Data withPreparation(String sentence) {
    Data copy = copy(values);
    copy.preparation = Stream.concat(preparation.stream(), Stream.of(sentence)).toList();
    copy.history =
        new History(
            history.rows,
            history.rowsDropped,
            history.from,
            history.to,
            history.transform,
            history.missing,
            Stream.concat(history.notes.stream(), Stream.of(sentence)).toList());
    return copy;
  }

  /**
   * Replaces the {@link Spikes} of each series by linear interpolation, and records how many there
   * were.
   *
   * @return a copy without the spikes
   * @throws InvalidInputException for fields
   */
  public Data withDespike() {
    if (field) {
      throw InvalidInputException.of("Only series are despiked. Leave out %s.", option("despike"));
    }
    List<Spikes> spikes =
        values.stream().map(series -> Spikes.find(series, timeline.segments())).toList();
    return copy(spikes.stream().map(Spikes::repaired).toList())
        .withPreparation(Spikes.sentence(names(), spikes));
  }

  /**
   * Says what was done to the values.
   *
   * @param newHistory the history
   * @return a copy with this change
   */
  public Data withHistory(History newHistory) {
    Data copy = copy(values);
    copy.history = Objects.requireNonNull(newHistory);
    return copy;
  }

  /**
   * Says how many of the rows dropped lie before or after the span that the series share.
   *
   * @param rows the number of those rows
   * @return a copy with this change
   */
  public Data withRowsOutside(int rows) {
    Data copy = copy(values);
    copy.rowsOutside = rows;
    return copy;
  }

  /**
   * {@return how many of {@link History#rowsDropped} lie before or after the span that the series
   * share}
   */
  public int rowsOutside() {
    return rowsOutside;
  }

  /**
   * Keeps each field as it was before its transform, so that a report can show it.
   *
   * @param fields each field as it was read
   * @return a copy with this change
   * @throws InvalidInputException unless there is one for each series
   */
  public Data withGivenFields(List<Field> fields) {
    requireCount(fields.size(), values.size(), "fields");
    Data copy = copy(values);
    copy.givenFields = List.copyOf(fields);
    return copy;
  }

  /** {@return each field as it was before its transform; none if they were not kept} */
  public List<Field> givenFields() {
    return givenFields;
  }

  /**
   * Sets the warnings that every result of these data carries.
   *
   * @param newWarnings the warnings from reading
   * @return a copy with this change
   */
  public Data withWarnings(List<Warning> newWarnings) {
    Data copy = copy(values);
    copy.warnings = List.copyOf(newWarnings);
    return copy;
  }

  /**
   * Removes a cycle from each series and control. From each point, the mean of the points at the
   * same phase is subtracted. Phases follow the {@link #position} or the time of each point, so
   * missing rows do not shift them.
   *
   * @param period a number of points or, with times, {@code day}, {@code week} or {@code year}
   * @return a copy with this change
   * @throws InvalidInputException for fields, or if the period is invalid or does not fit into the
   *     series twice
   */
  public Data withDeseason(String period) {
    if (field) {
      throw InvalidInputException.of("Only series have seasons. Leave out %s.", option("deseason"));
    }
    int[] phases = Seasons.phases(period, length(), timeline);
    Data copy = copy(values.stream().map(series -> Seasons.remove(series, phases)).toList());
    copy.controls = controls.stream().map(series -> Seasons.remove(series, phases)).toList();
    return copy.withPreparation(
        "The mean cycle of "
            + (Character.isDigit(period.charAt(0)) ? period + " points" : "a " + period)
            + " was subtracted.");
  }

  /**
   * Returns these data with other values of the same shape in their place, such as surrogates.
   *
   * @param newValues an array for each series, of the same length
   * @return a copy with those values, and with the same clock, controls and origins
   * @throws InvalidInputException if the number or the length of the arrays does not fit
   */
  public Data withValues(List<double[]> newValues) {
    requireCount(newValues.size(), values.size(), "series");
    newValues.forEach(series -> requireCount(series.length, length(), "values"));
    return copy(newValues);
  }

  /**
   * Gives the series controls of the same length: common drivers, whose part in each box is taken
   * out (MF-DPXA).
   *
   * @param drivers the controls
   * @return a copy with this change
   * @throws InvalidInputException if the number or the length of the arrays does not fit
   */
  public Data withControls(Data drivers) {
    requireCount(drivers.length(), length(), "points of each control");
    Data copy = copy(values);
    copy.controls = drivers.values;
    copy.controlOrigins =
        drivers.origins.get(0).file.isEmpty() && drivers.names.isEmpty()
            ? IntStream.rangeClosed(1, drivers.values.size())
                .mapToObj(k -> new Origin("", "z" + k, null))
                .toList()
            : drivers.origins;
    return copy;
  }

  /** {@return the controls, if there are any} */
  public Optional<Data> controls() {
    return controls.isEmpty()
        ? Optional.empty()
        : Optional.of(of(controls).withOrigins(controlOrigins));
  }

  /**
   * {@return some of the series, by index and in this order}
   *
   * @param indexes the index of each series to keep
   */
  public Data select(int... indexes) {
    Data copy = copy(Arrays.stream(indexes).mapToObj(values::get).toList());
    copy.origins = Arrays.stream(indexes).mapToObj(origins::get).toList();
    copy.names = Arrays.stream(indexes).mapToObj(names()::get).toList();
    copy.givenFields =
        givenFields.isEmpty()
            ? givenFields
            : Arrays.stream(indexes).mapToObj(givenFields::get).toList();
    return copy;
  }

  /**
   * Copies out a run of points. They keep their times, rows, positions, segments and controls, but
   * not the warnings from reading.
   *
   * @param from the index of the first point
   * @param to the index after the last point
   * @return those points of every series
   * @throws InvalidInputException for fields
   */
  public Data slice(int from, int to) {
    if (field) {
      throw new InvalidInputException(
          "Only series have periods and windows. Analyse a field whole.");
    }
    Objects.checkFromToIndex(from, to, length());
    Data copy = copy(values.stream().map(series -> Arrays.copyOfRange(series, from, to)).toList());
    copy.controls = controls.stream().map(series -> Arrays.copyOfRange(series, from, to)).toList();
    copy.timeline = timeline.slice(from, to);
    copy.warnings = List.of();
    copy.rowsOutside = 0;
    copy.history =
        new History(to - from, 0, null, null, history.transform, history.missing, preparation);
    return times().length == 0 ? copy : copy.withTimes(copy.times());
  }

  /** {@return the wrapped series, or each field's cells in row-major order} */
  public List<double[]> values() {
    return values;
  }

  /** {@return the number of points or cells of each} */
  public int length() {
    return values.get(0).length;
  }

  /** {@return the length of each axis} */
  public int[] shape() {
    return shape.clone();
  }

  /** {@return whether these are fields} */
  public boolean isField() {
    return field;
  }

  /** {@return where each series came from} */
  public List<Origin> origins() {
    return Collections.unmodifiableList(origins);
  }

  /** {@return each series' name: by default, its column} */
  public List<String> names() {
    return names.isEmpty() ? origins.stream().map(Origin::column).toList() : names;
  }

  /**
   * {@return the index of the series with a name, in any case}
   *
   * @param name the name of a series, or the number of an unnamed column
   * @throws InvalidInputException if there is none
   */
  public int indexOf(String name) {
    List<String> all = names();
    return all.contains(name)
        ? all.indexOf(name)
        : IntStream.range(0, all.size())
            .filter(i -> all.get(i).equalsIgnoreCase(name) || all.get(i).equals("column " + name))
            .findFirst()
            .orElseThrow(
                () ->
                    new InvalidInputException(
                        "There is no series '"
                            + name
                            + "'. Give one of: "
                            + Words.list(all, 30)
                            + "."));
  }

  /** {@return what was done to the values} */
  public History history() {
    return history;
  }

  /** {@return the warnings from reading} */
  public List<Warning> warnings() {
    return warnings;
  }

  /** {@return the wrapped times, in microseconds since 1970; none if the points have no times} */
  public long[] times() {
    return timeline.times();
  }

  /**
   * Finds a point in the table that it came from.
   *
   * @param point the index of a point
   * @return the number from 1 of its row among the table's data rows
   */
  public int row(int point) {
    return timeline.row(point);
  }

  /**
   * Finds a point on the record's clock.
   *
   * @param point the index of a point
   * @return its place in steps, which is its index unless points are missing or were sliced off
   */
  public int position(int point) {
    return timeline.position(point);
  }

  /** {@return a new array with the {@link #position} of each point} */
  public int[] positions() {
    int[] positions = new int[length()];
    Arrays.setAll(positions, timeline::position);
    return positions;
  }

  /** {@return the seconds between two positions; empty if the steps are uneven or unknown} */
  public OptionalDouble step() {
    return Double.isNaN(timeline.step())
        ? OptionalDouble.empty()
        : OptionalDouble.of(timeline.step());
  }

  /** {@return the first point of each segment; only 0 for an unbroken record} */
  public int[] segments() {
    return timeline.segments().clone();
  }

  /**
   * {@return the number of points in the longest segment, which is the length of an unbroken
   * record}
   */
  public int longestSegment() {
    int[] starts = timeline.segments();
    int longest = length() - starts[starts.length - 1];
    for (int k = 1; k < starts.length; k++) {
      longest = Math.max(longest, starts[k] - starts[k - 1]);
    }
    return longest;
  }

  /** {@return a sentence for each step of preparation that a methods paragraph must repeat} */
  public List<String> preparation() {
    return preparation;
  }

  /**
   * {@return the words by which a user finds a point, which are its date or else its {@link #row}}
   *
   * @param point the index of a point
   */
  public String place(int point) {
    return timeline.place(point);
  }

  @Override
  public String toString() {
    return "Data["
        + Words.list(origins.stream().map(Origin::label).toList(), 5)
        + "; "
        + Numbers.shape(shape)
        + (field ? " cells" : " points")
        + (history.from == null ? "" : " from " + history.from + " to " + history.to)
        + "]";
  }
}
