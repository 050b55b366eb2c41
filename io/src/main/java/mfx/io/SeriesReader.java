package mfx.io;

import static mfx.api.Advice.option;

import java.nio.file.Path;
import java.time.DateTimeException;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import mfx.api.Data;
import mfx.api.InvalidInputException;
import mfx.api.Panel;
import mfx.io.container.ByteSource;
import mfx.io.series.PartnerSeries;
import mfx.io.series.PlainSeries;
import mfx.io.series.Request;
import mfx.io.series.SeriesLoader;
import mfx.io.series.StoredSeries;
import mfx.io.time.TimeStep;
import mfx.text.Dates;
import org.jspecify.annotations.Nullable;

/**
 * Reads series from tables as they were downloaded or saved, and aligns them.
 *
 * <pre>{@code
 * Data data = SeriesReader.defaults().withTransform(Transform.LOG_RETURN).read(djia, nasdaq);
 * }</pre>
 *
 * <p>An instance is immutable. Where a file is damaged, or could be read in two ways, a read throws
 * {@link InvalidInputException} with the place and the method that decides. A column is named by
 * its name, in any case, or by its number from one.
 */
public final class SeriesReader {
  private final Request request;
  private final Spelling spelling;
  private final boolean checksums;
  private @Nullable PartnerSeries partner;

  private SeriesReader(Request request, Spelling spelling, boolean checksums) {
    this.request = request;
    this.spelling = spelling;
    this.checksums = checksums;
  }

  /**
   * {@return a reader that takes the obvious columns, drops rows with a missing value, and
   * transforms nothing}
   */
  public static SeriesReader defaults() {
    return new SeriesReader(new Request(), Spelling.detected(), true);
  }

  private SeriesReader with(Consumer<Request> change) {
    Request copy = request.copy();
    change.accept(copy);
    if (copy.from > copy.to) {
      throw InvalidInputException.of("%s is after %s. Swap them.", option("from"), option("to"));
    }
    return new SeriesReader(copy, spelling, checksums);
  }

  /**
   * Chooses the first series. If no second one is chosen from the same file, it is read alone. For
   * {@link #readAll}, it comes first.
   *
   * @param column its name, or its number from 1
   * @return the changed reader
   */
  public SeriesReader withX(String column) {
    return with(r -> r.x = Objects.requireNonNull(column));
  }

  /**
   * Chooses the second series. It comes from the second file if there are two.
   *
   * @param column its name, or its number from 1
   * @return the changed reader
   */
  public SeriesReader withY(String column) {
    return with(r -> r.y = Objects.requireNonNull(column));
  }

  /**
   * Chooses the series for {@link #readAll} and {@link #readEach}. The default is every column of
   * values.
   *
   * @param columns their names or numbers; the name of an array means all of its series
   * @return the changed reader
   */
  public SeriesReader withColumns(String... columns) {
    return with(r -> r.columns = List.of(columns));
  }

  /**
   * Leaves out the rows before a date.
   *
   * @param date the first date or timestamp to use, in ISO form, such as {@code 2020-01-31}
   * @return the changed reader
   * @throws InvalidInputException if it is no such date, or is after the last date
   */
  public SeriesReader withFrom(String date) {
    return with(r -> r.from = instant(date, false));
  }

  /**
   * Leaves out the rows after a date.
   *
   * @param date the last date or timestamp to use, in ISO form
   * @return the changed reader
   * @throws InvalidInputException if it is no such date, or is before the first date
   */
  public SeriesReader withTo(String date) {
    return with(r -> r.to = instant(date, true));
  }

  private static long instant(String date, boolean end) {
    try {
      return Dates.parse(date, end);
    } catch (DateTimeException e) {
      throw new InvalidInputException("'" + date + "' must be an ISO date such as 2020-01-31.", e);
    }
  }

  /**
   * Names the columns of the time axis. By default, they are found from the file.
   *
   * @param columns the columns, the coarsest first; with none, the rows are taken in the file's
   *     order
   * @return the changed reader
   */
  public SeriesReader withTime(String... columns) {
    return with(r -> r.time = List.of(columns));
  }

  /**
   * Reads a long table, which has one series for each value of a column. {@link #withX} and the
   * like then name those values.
   *
   * @param column the column that names each row's series
   * @return the changed reader
   */
  public SeriesReader withBy(String column) {
    return with(r -> r.by = Objects.requireNonNull(column));
  }

  /**
   * Names the column of a long table that holds the numbers. The default is the only such column,
   * or the closing price.
   *
   * @param column its name, or its number from 1
   * @return the changed reader
   */
  public SeriesReader withValue(String column) {
    return with(r -> r.value = Objects.requireNonNull(column));
  }

  /**
   * Puts the rows on an even grid of times. A step that has no row is a missing value.
   *
   * @param step a whole number and one of the units ms, s, min, h, d, w, mo and y, such as {@code
   *     5min}
   * @return the changed reader
   * @throws InvalidInputException if the step has another form
   */
  public SeriesReader withEvery(String step) {
    return with(r -> r.every = TimeStep.parse(step));
  }

  /**
   * Says how the values in one step of the grid are reduced to one.
   *
   * @param aggregate the rule; the default is to keep the last value
   * @return the changed reader
   */
  public SeriesReader withAggregate(Aggregate aggregate) {
    return with(r -> r.aggregate = Objects.requireNonNull(aggregate));
  }

  /**
   * Chooses the axis of an array along which its series run. The default is the axis that the file
   * declares to be time. Without one, it is the longer of two axes, and more axes are refused.
   *
   * @param axis the axis' name, or its number from 1
   * @return the changed reader
   */
  public SeriesReader withAlong(String axis) {
    return with(r -> r.along = Objects.requireNonNull(axis));
  }

  /**
   * Makes the series along one axis, such as the epochs of a recording, segments of one series. No
   * box then spans two of them. The columns of a table are its axis 2. A table may also have a
   * column that numbers the epochs, which is then named here.
   *
   * @param axis the axis' name, or its number from 1
   * @return the changed reader
   */
  public SeriesReader withPool(String axis) {
    return with(r -> r.pool = Objects.requireNonNull(axis));
  }

  /**
   * Gives the sampling rate of a file that has no clock, so that scales can be durations.
   *
   * @param hertz the samples a second
   * @return the changed reader
   * @throws InvalidInputException if the rate is not positive and finite
   */
  public SeriesReader withRate(double hertz) {
    if (!(hertz > 0 && Double.isFinite(hertz) && Double.isFinite(1 / hertz))) {
      throw InvalidInputException.of(
          "%s is %s, but must be a positive number of samples a second.", option("rate"), hertz);
    }
    return with(r -> r.rate = hertz);
  }

  /**
   * Says whether to replace isolated spikes before the transform. The data state how many points
   * were replaced.
   *
   * @param replaced true to replace them; the default is false
   * @return the changed reader
   */
  public SeriesReader withDespike(boolean replaced) {
    return with(r -> r.despike = replaced);
  }

  /**
   * Makes {@link #readEach} pair every series, as x, with the obvious series of another file. The
   * two are joined on their times.
   *
   * @param file a file with one series, such as a climate index
   * @return the changed reader
   */
  public SeriesReader withAgainst(Input file) {
    return with(r -> r.against = new Request.Partner(Objects.requireNonNull(file), null));
  }

  /**
   * Makes {@link #readEach} pair every series, as x, with one column of another file. The two are
   * joined on their times.
   *
   * @param file the file
   * @param column the column's name, or its number from 1
   * @return the changed reader
   */
  public SeriesReader withAgainst(Input file, String column) {
    return with(r -> r.against = new Request.Partner(Objects.requireNonNull(file), column));
  }

  /**
   * Says what to do about a missing value.
   *
   * @param missing the rule; the default is to drop the row
   * @return the changed reader
   */
  public SeriesReader withMissing(Missing missing) {
    return with(r -> r.missing = Objects.requireNonNull(missing));
  }

  /**
   * Sets the transform, which is applied once the series are aligned.
   *
   * @param transform the transform; the default is none
   * @return the changed reader
   */
  public SeriesReader withTransform(Transform transform) {
    return with(r -> r.transform = Objects.requireNonNull(transform));
  }

  /**
   * Removes a cycle after the transform, as {@link Data#withDeseason} does.
   *
   * @param period a number of points or, for dated series, {@code day}, {@code week} or {@code
   *     year}
   * @return the changed reader
   */
  public SeriesReader withDeseason(String period) {
    return with(r -> r.deseason = Objects.requireNonNull(period));
  }

  /**
   * Adds a column of the first file as a control. It is aligned and transformed with the series.
   *
   * @param column its name, or its number from 1
   * @return the changed reader
   */
  public SeriesReader withControl(String column) {
    return withControl(new Request.Control(null, column));
  }

  /**
   * Adds a column of a further file as a control.
   *
   * @param file the file
   * @param column the column's name, or its number from 1
   * @return the changed reader
   */
  public SeriesReader withControl(Input file, String column) {
    return withControl(new Request.Control(Objects.requireNonNull(file), column));
  }

  private SeriesReader withControl(Request.Control control) {
    return with(r -> r.controls = Stream.concat(r.controls.stream(), Stream.of(control)).toList());
  }

  /**
   * Limits the threads that read a large table. The default is one for each processor.
   *
   * @param threads the most that may work at once, including the calling one
   * @return the changed reader
   */
  public SeriesReader withThreads(int threads) {
    return with(r -> r.threads = Math.max(1, threads));
  }

  /**
   * Says how the tables are written, where the files leave that open.
   *
   * @param newSpelling the delimiter, the decimal mark and the like
   * @return the changed reader
   */
  public SeriesReader withSpelling(Spelling newSpelling) {
    return new SeriesReader(request, Objects.requireNonNull(newSpelling), checksums);
  }

  /**
   * Says whether to compute each file's SHA-256, which a report quotes.
   *
   * @param taken true to compute it, which is the default
   * @return the changed reader
   */
  public SeriesReader withChecksums(boolean taken) {
    return new SeriesReader(request, spelling, taken);
  }

  /**
   * Reads one series or a pair from one file, or a series from each of two files. Files with times
   * are joined on them.
   *
   * @param files one or two files
   * @return the aligned series
   * @throws InvalidInputException if a file is damaged, or leaves a choice open
   */
  public Data read(Path... files) {
    return read(Input.all(files));
  }

  /**
   * Reads as {@link #read(Path...)} does, from files, streams or arrays in memory.
   *
   * @param inputs one or two inputs
   * @return the aligned series
   * @throws InvalidInputException if an input is damaged, or leaves a choice open
   */
  public Data read(List<Input> inputs) {
    Data plain =
        inputs.size() == 1 ? PlainSeries.of(inputs.get(0).arrays, request, spelling.hints()) : null;
    return plain != null ? plain : loadPair(inputs, false).finish();
  }

  /**
   * Reads as {@link #read(List)} does, and tells how. A choice that the files leave open is stated
   * in the result, and not thrown.
   *
   * @param inputs one or two inputs
   * @return the facts about each file, with the series or the problem
   * @throws InvalidInputException if an input cannot be read at all
   */
  public Inspection inspect(List<Input> inputs) {
    return loadPair(inputs, true).inspection();
  }

  private SeriesLoader loadPair(List<Input> inputs, boolean inspecting) {
    if (inputs.isEmpty() || inputs.size() > 2) {
      throw new InvalidInputException(
          inputs.size() + " files were given, but a pair comes from one or two.");
    }
    SeriesLoader loader = new SeriesLoader(request, spelling.hints(), inspecting);
    for (int i = 0; i < inputs.size(); i++) {
      try (ByteSource source = open(inputs.get(i))) {
        loader.addPair(source, i, inputs.size());
      }
    }
    for (Request.Control control : request.controls) {
      Input file = control.file();
      if (file != null) {
        try (ByteSource source = open(file)) {
          loader.addControl(source, control.column());
        }
      }
    }
    return loader;
  }

  private ByteSource open(Input input) {
    return input.open(checksums, spelling.hints().sheet());
  }

  /**
   * Reads many series from one file. A row with a missing value is dropped from all of them.
   *
   * @param file the file
   * @return the aligned series
   * @throws InvalidInputException if the file is damaged, or has fewer than two series
   */
  public Data readAll(Path file) {
    return readAll(Input.of(file));
  }

  /**
   * Reads as {@link #readAll(Path)} does, from a file, a stream or arrays in memory.
   *
   * @param input the input
   * @return the aligned series
   * @throws InvalidInputException if the input is damaged, or has fewer than two series
   */
  public Data readAll(Input input) {
    SeriesLoader loader = new SeriesLoader(request, spelling.hints(), false);
    try (ByteSource source = open(input)) {
      loader.addAll(source);
    }
    return loader.finish();
  }

  /**
   * Reads many series from one file, so that each pair of them is joined on its own times.
   *
   * @param input the input
   * @return the series, which are not yet joined
   * @throws InvalidInputException if the input is damaged, or has fewer than two series
   */
  public Panel readPanel(Input input) {
    try (ByteSource source = open(input)) {
      return new SeriesLoader(request, spelling.hints(), false).panel(source);
    }
  }

  /**
   * Prepares series in memory as {@link #readPanel} prepares those of a file.
   *
   * @param series the series with their times
   * @return the series, which are not yet joined
   * @throws InvalidInputException if there is none, or one has repeated times
   */
  public Panel panel(List<TimedSeries> series) {
    return StoredSeries.panel(series, request, spelling.hints());
  }

  /**
   * Reads every series of a file by itself, so that the faults and missing values of one do not
   * touch the others. The cells of a grid come in row-major order.
   *
   * @param input the input
   * @return a reading for each series, which holds its problem if it could not be prepared
   * @throws InvalidInputException if the input cannot be read at all
   */
  public List<Reading> readEach(Input input) {
    Data plain = PlainSeries.of(input.arrays, request, spelling.hints());
    if (plain != null) {
      return List.of(new Reading(plain.origins().get(0), plain, null));
    }
    PartnerSeries paired = request.against == null ? null : partner(request.against);
    try (ByteSource source = open(input)) {
      return new SeriesLoader(request, spelling.hints(), false).each(source, paired);
    }
  }

  /**
   * Reads the partner at the first call, since it may be a stream and may serve thousands of files.
   */
  private synchronized PartnerSeries partner(Request.Partner given) {
    if (partner == null) {
      try (ByteSource source = given.file().open(checksums, null)) {
        partner =
            new SeriesLoader(
                    request.forPartner(given.column()), spelling.hints().forAnotherFile(), false)
                .partner(source);
      }
    }
    return partner;
  }

  /**
   * Reads every series of one part of a table, with its times, and prepares nothing.
   *
   * @param input one of the files that make up the table
   * @return the series as they stand
   * @throws InvalidInputException if the input cannot be read, or has no times
   * @deprecated This is for mfx's own use on a cluster. Use {@link #readEach}.
   */
  @Deprecated
  public List<TimedSeries> readPart(Input input) {
    try (ByteSource source = open(input)) {
      return new SeriesLoader(with(r -> r.part = true).request, spelling.hints(), false)
          .timed(source);
    }
  }

  /**
   * Prepares series in memory as those of a file would be: they are sorted by time and joined,
   * their missing values are dealt with, and they are transformed.
   *
   * @param series the series with their times
   * @return the aligned series
   * @throws InvalidInputException if they have no time in common, or one has repeated times
   */
  public Data align(List<TimedSeries> series) {
    return StoredSeries.align(series, request, spelling.hints());
  }

  /**
   * Finds the times at which all of some series have a value. The result can stand for them, here
   * and in {@link #align}, so that many series can be aligned without being in one place.
   *
   * @param series the series with their times
   * @return a series of ones at the shared times
   * @throws InvalidInputException if they have no time in common
   */
  public TimedSeries sharedTimes(List<TimedSeries> series) {
    return StoredSeries.sharedTimes(series, request, spelling.hints());
  }

  /** {@return the column that {@link #withBy} named, if any} */
  public Optional<String> by() {
    return Optional.ofNullable(request.by);
  }

  /** {@return the column that {@link #withValue} named, if any} */
  public Optional<String> value() {
    return Optional.ofNullable(request.value);
  }

  /** {@return the columns that {@link #withTime} named} */
  public List<String> time() {
    return request.time == null ? List.of() : request.time;
  }

  /** {@return the series that {@link #withColumns} named} */
  public List<String> columns() {
    return request.columns;
  }

  /** {@return how the tables are taken to be written} */
  public Spelling spelling() {
    return spelling;
  }
}
