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
import mfx.io.container.Source;
import mfx.io.series.PartnerSeries;
import mfx.io.series.PlainSeries;
import mfx.io.series.Request;
import mfx.io.series.SeriesLoader;
import mfx.io.series.StoredSeries;
import mfx.io.time.Step;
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
   * Returns a reader that takes the obvious columns, drops rows with a missing value, and
   * transforms nothing.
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
   * Chooses the first series. Alone on one file, it is the only one; for {@link #readAll}, it comes
   * first.
   */
  public SeriesReader withX(String column) {
    return with(r -> r.x = Objects.requireNonNull(column));
  }

  /** Chooses the second series, from the second file if there are two. */
  public SeriesReader withY(String column) {
    return with(r -> r.y = Objects.requireNonNull(column));
  }

  /** Chooses the series for {@link #readAll}. The default is every column of values. */
  public SeriesReader withColumns(String... columns) {
    return with(r -> r.columns = List.of(columns));
  }

  /** Leaves out the rows before an ISO date or timestamp, such as {@code 2020-01-31}. */
  public SeriesReader withFrom(String date) {
    return with(r -> r.from = instant(date, false));
  }

  /** Leaves out the rows after an ISO date or timestamp. */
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
   * Names the columns of the time axis, the coarsest first. With none, the rows are taken in the
   * file's order.
   */
  public SeriesReader withTime(String... columns) {
    return with(r -> r.time = List.of(columns));
  }

  /**
   * Reads a long table: one series for each value of this column. {@link #withX} and the like then
   * name those values.
   */
  public SeriesReader withBy(String column) {
    return with(r -> r.by = Objects.requireNonNull(column));
  }

  /**
   * Names the column of a long table that holds the numbers. The default is the only one, or the
   * closing price.
   */
  public SeriesReader withValue(String column) {
    return with(r -> r.value = Objects.requireNonNull(column));
  }

  /**
   * Puts the rows on an even grid, such as {@code 5min}. The units are ms, s, min, h, d, w, mo and
   * y. A step with no row is missing.
   */
  public SeriesReader withEvery(String step) {
    return with(r -> r.every = Step.parse(step));
  }

  /** Says what stands for the values in one step of the grid. The default is the last. */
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

  /** Says what to do about a missing value. */
  public SeriesReader withMissing(Missing missing) {
    return with(r -> r.missing = Objects.requireNonNull(missing));
  }

  /** Sets the transform, which is applied once the series are aligned. */
  public SeriesReader withTransform(Transform transform) {
    return with(r -> r.transform = Objects.requireNonNull(transform));
  }

  /** Removes a cycle after the transform, as {@link Data#withDeseason} does. */
  public SeriesReader withDeseason(String period) {
    return with(r -> r.deseason = Objects.requireNonNull(period));
  }

  /**
   * Adds a column of the first file as a control. It is aligned and transformed with the series.
   */
  public SeriesReader withControl(String column) {
    return withControl(new Request.Control(null, column));
  }

  /** Adds a column of a further file as a control. */
  public SeriesReader withControl(Input file, String column) {
    return withControl(new Request.Control(Objects.requireNonNull(file), column));
  }

  private SeriesReader withControl(Request.Control control) {
    return with(r -> r.controls = Stream.concat(r.controls.stream(), Stream.of(control)).toList());
  }

  /**
   * Sets the most threads that read a large table, the calling one included. The default is one a
   * processor.
   */
  public SeriesReader withThreads(int threads) {
    return with(r -> r.threads = Math.max(1, threads));
  }

  /** Says how the tables are written. */
  public SeriesReader withSpelling(Spelling newSpelling) {
    return new SeriesReader(request, Objects.requireNonNull(newSpelling), checksums);
  }

  /** Says whether to take each file's SHA-256, which a report quotes. The default is to take it. */
  public SeriesReader withChecksums(boolean taken) {
    return new SeriesReader(request, spelling, taken);
  }

  /**
   * Reads one series or a pair from one file, or a series from each of two. Files with times are
   * joined on them.
   */
  public Data read(Path... files) {
    return read(Input.all(files));
  }

  /** Does the same for files or streams. */
  public Data read(List<Input> inputs) {
    Data plain =
        inputs.size() == 1 ? PlainSeries.of(inputs.get(0).arrays, request, spelling.hints()) : null;
    return plain != null ? plain : loadPair(inputs, false).finish();
  }

  /**
   * Reads as {@link #read(List)} does, and tells how. A choice that the files leave open is stated,
   * not thrown.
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
      try (Source source = open(inputs.get(i))) {
        loader.addPair(source, i, inputs.size());
      }
    }
    for (Request.Control control : request.controls) {
      Input file = control.file();
      if (file != null) {
        try (Source source = open(file)) {
          loader.addControl(source, control.column());
        }
      }
    }
    return loader;
  }

  private Source open(Input input) {
    return input.open(checksums, spelling.hints().sheet());
  }

  /** Reads many series from one file. A row with a missing value is missing from all. */
  public Data readAll(Path file) {
    return readAll(Input.of(file));
  }

  /** Does the same for a file or a stream. */
  public Data readAll(Input input) {
    SeriesLoader loader = new SeriesLoader(request, spelling.hints(), false);
    try (Source source = open(input)) {
      loader.addAll(source);
    }
    return loader.finish();
  }

  /** Reads many series from one file, so that each pair of them is joined on its own times. */
  public Panel readPanel(Input input) {
    try (Source source = open(input)) {
      return new SeriesLoader(request, spelling.hints(), false).panel(source);
    }
  }

  /** Does the same for series that are in memory. */
  public Panel panel(List<TimedSeries> series) {
    return StoredSeries.panel(series, request, spelling.hints());
  }

  /**
   * Reads every series of a file by itself, so that one's faults and missing values do not touch
   * the others.
   */
  public List<Reading> readEach(Input input) {
    Data plain = PlainSeries.of(input.arrays, request, spelling.hints());
    if (plain != null) {
      return List.of(new Reading(plain.origins().get(0), plain, null));
    }
    PartnerSeries paired = request.against == null ? null : partner(request.against);
    try (Source source = open(input)) {
      return new SeriesLoader(request, spelling.hints(), false).each(source, paired);
    }
  }

  /**
   * Reads the partner at the first call, since it may be a stream and may serve thousands of files.
   */
  private synchronized PartnerSeries partner(Request.Partner given) {
    if (partner == null) {
      try (Source source = given.file().open(checksums, null)) {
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
   * @deprecated for mfx's own use on a cluster; use {@link #readEach}
   */
  @Deprecated
  public List<TimedSeries> readPart(Input input) {
    try (Source source = open(input)) {
      return new SeriesLoader(with(r -> r.part = true).request, spelling.hints(), false)
          .timed(source);
    }
  }

  /**
   * Prepares series that are in memory as it would a file's: it sorts them by time, joins them, and
   * deals with missing values and the transform.
   */
  public Data align(List<TimedSeries> series) {
    return StoredSeries.align(series, request, spelling.hints());
  }

  /**
   * Returns a series with just the times at which all these have a value. It can stand for them,
   * here and in {@link #align}, so that many series are aligned without being in one place.
   */
  public TimedSeries sharedTimes(List<TimedSeries> series) {
    return StoredSeries.sharedTimes(series, request, spelling.hints());
  }

  /** Returns the column that {@link #withBy} named. */
  public Optional<String> by() {
    return Optional.ofNullable(request.by);
  }

  /** Returns the column that {@link #withValue} named. */
  public Optional<String> value() {
    return Optional.ofNullable(request.value);
  }

  /** Returns the columns that {@link #withTime} named. */
  public List<String> time() {
    return request.time == null ? List.of() : request.time;
  }

  /** Returns the series that {@link #withColumns} named. */
  public List<String> columns() {
    return request.columns;
  }

  /** Returns how the tables are taken to be written. */
  public Spelling spelling() {
    return spelling;
  }
}
