package mfx.io.series;

import static mfx.api.Advice.option;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import mfx.api.Advice;
import mfx.api.Data;
import mfx.api.InvalidInputException;
import mfx.api.Panel;
import mfx.io.Inspection;
import mfx.io.Reading;
import mfx.io.TimedSeries;
import mfx.io.cells.Hints;
import mfx.io.container.Source;
import mfx.io.table.Column;
import mfx.io.table.Table;
import mfx.io.time.Gaps;
import mfx.io.time.TimeAxis;
import mfx.text.Words;
import org.jspecify.annotations.Nullable;

/** Takes the chosen series from each file, and prepares them together. */
public final class SeriesLoader {
  private final Request request;
  private final Hints hints;
  private final Log log = new Log();
  private final List<SeriesFile> files = new ArrayList<>();
  private final List<Frame> frames = new ArrayList<>();

  /**
   * Whether to read every column, and to go on to the next file when the choice among them fails.
   */
  private final boolean inspecting;

  private @Nullable InvalidInputException problem;

  /** The places of the controls among all the series taken. */
  private final List<Integer> controls = new ArrayList<>();

  private int taken;

  public SeriesLoader(Request request, Hints hints, boolean inspecting) {
    this.request = request;
    this.hints = hints;
    this.inspecting = inspecting;
    if (request.value != null && request.by == null) {
      throw new InvalidInputException(
          String.format(
              "%s needs %s. To choose a column of a wide table, use %s.",
              option("value"), option("by"), option("x")));
    }
  }

  private SeriesFile open(Source source, List<String> words, boolean all) {
    files.add(new SeriesFile(source, request, hints, words, all || inspecting, log));
    return files.get(files.size() - 1);
  }

  private static List<String> present(@Nullable String first, @Nullable String second) {
    return first == null ? List.of() : second == null ? List.of(first) : List.of(first, second);
  }

  public void addPair(Source source, int index, int count) {
    if (count == 1 && request.x == null && request.y != null) {
      throw new InvalidInputException(
          "With one file, " + option("y") + " needs " + option("x") + ".");
    }
    List<String> words =
        count == 1
            ? present(request.x, request.y)
            : present(index == 0 ? request.x : request.y, null);
    List<String> drivers = new ArrayList<>();
    for (Request.Control control : index == 0 ? request.controls : List.<Request.Control>of()) {
      if (control.file() == null) {
        drivers.add(control.column());
      }
    }
    List<String> needed = new ArrayList<>(words);
    needed.addAll(drivers);
    SeriesFile file = open(source, needed, words.isEmpty() && !drivers.isEmpty());
    try {
      file.checkStacking();
      List<SeriesFile.Offer> offers = new ArrayList<>(words.stream().map(file::named).toList());
      checkBy(index == count - 1);
      if (words.isEmpty()) {
        offers.addAll(
            file.obvious(
                3 - count,
                count == 1
                    ? option("x") + " and " + option("y")
                    : option(index == 0 ? "x" : "y").toString(),
                drivers));
      }
      for (String driver : drivers) {
        controls.add(taken + offers.size());
        offers.add(file.named(driver));
      }
      take(file, offers);
      if (index == 1 && request.time == null) {
        Clocks.check(files.get(0), file, log);
      }
    } catch (InvalidInputException e) {
      if (!inspecting) {
        checkBy(index == count - 1);
        throw e;
      }
      problem = problem == null ? e : problem;
    }
  }

  public void addControl(Source source, String column) {
    SeriesFile file = open(source, List.of(column), false);
    file.checkStacking();
    controls.add(taken);
    take(file, List.of(file.named(column)));
  }

  private void checkBy(boolean last) {
    if (last && request.by != null && files.stream().noneMatch(SeriesFile::isLong)) {
      Selection.named(files.get(files.size() - 1).table, request.by);
    }
  }

  /** Returns the series that were named or else all, on request with the constant ones. */
  private List<SeriesFile.Offer> many(Source source, boolean dead) {
    if (!request.controls.isEmpty()) {
      throw new InvalidInputException(
          String.format(
              "%s is for one series or a pair. For many, add the control as a column of a matrix,"
                  + " and use %s.",
              option("control"), option("partial").inJava("its partial coefficients")));
    }
    List<String> words = new ArrayList<>(present(request.x, null));
    words.addAll(request.columns);
    SeriesFile file = open(source, words, request.columns.isEmpty());
    checkBy(true);
    file.checkStacking();
    List<SeriesFile.Offer> offers = new ArrayList<>(words.stream().map(file::named).toList());
    List<Data.Origin> named = offers.stream().map(SeriesFile.Offer::origin).toList();
    for (SeriesFile.Offer offer :
        request.columns.isEmpty() ? file.all(dead) : List.<SeriesFile.Offer>of()) {
      if (!named.contains(offer.origin())) {
        offers.add(offer);
      }
    }
    // The first may be among the listed columns too.
    int again = request.x == null ? 0 : named.lastIndexOf(named.get(0));
    if (again > 0) {
      offers.remove(again);
    }
    return offers;
  }

  public void addAll(Source source) {
    List<SeriesFile.Offer> offers = several(source);
    take(files.get(0), offers);
  }

  public Panel panel(Source source) {
    return Panels.of(
        several(source).stream().map(offer -> offer.frame().apply(log)).toList(),
        !files.get(0).isLong(),
        request,
        log);
  }

  private List<SeriesFile.Offer> several(Source source) {
    List<SeriesFile.Offer> offers = many(source, false);
    if (offers.size() < 2) {
      throw new InvalidInputException(
          String.format(
              "%s gives %s column of values, but pairs need at least two. Analyse one series by"
                  + " itself.",
              source.name(), offers.size()));
    }
    return offers;
  }

  /** Prepares every series of a file by itself. */
  public List<Reading> each(Source source) {
    List<SeriesFile.Offer> offers = many(source, true);
    if (offers.isEmpty()) {
      throw new InvalidInputException(
          source.name() + " has no column of values. Name one using " + option("columns") + ".");
    }
    return offers.stream()
        .map(
            offer -> {
              try {
                Log own = log.copy();
                return new Reading(
                    offer.origin(),
                    new Preparation(request, own).apply(List.of(offer.frame().apply(own))),
                    null);
              } catch (InvalidInputException e) {
                return new Reading(offer.origin(), null, e.message(Advice::toString));
              }
            })
        .toList();
  }

  /** Returns every series of a file as it stands. */
  public List<TimedSeries> timed(Source source) {
    List<TimedSeries> series = new ArrayList<>();
    for (SeriesFile.Offer offer : many(source, false)) {
      Frame frame = offer.frame().apply(log);
      if (frame.axis() == null) {
        throw new InvalidInputException(
            String.format(
                "%s has no column of times to order its rows by. Name one using %s.",
                source.name(), option("time")));
      }
      series.add(
          TimedSeries.of(
              offer.origin().column(),
              frame.times(),
              frame.isDated(),
              frame.series().get(0).values()));
    }
    return series;
  }

  /** Adds the chosen series: as one frame from a wide table, and as one each from a long table. */
  private void take(SeriesFile file, List<SeriesFile.Offer> offers) {
    List<Frame> own = new ArrayList<>();
    for (SeriesFile.Offer offer : offers) {
      own.add(offer.frame().apply(log));
    }
    taken += offers.size();
    frames.addAll(file.isLong() ? own : List.of(Frame.beside(own)));
  }

  public Data finish() {
    if (problem != null) {
      throw problem;
    }
    Data all = new Preparation(request, log).apply(frames);
    return controls.isEmpty()
        ? all
        : all.select(IntStream.range(0, taken).filter(i -> !controls.contains(i)).toArray())
            .withControls(all.select(controls.stream().mapToInt(i -> i).toArray()));
  }

  public Inspection inspection() {
    List<Inspection.TableFacts> tables = files.stream().map(SeriesLoader::facts).toList();
    try {
      Data data = finish();
      return new Inspection(tables, data.history().notes(), data.warnings(), data, null);
    } catch (InvalidInputException e) {
      return new Inspection(tables, log.notes, log.warnings(), null, e.message(Advice::toString));
    }
  }

  private static Inspection.TableFacts facts(SeriesFile file) {
    Table table = file.table;
    List<Inspection.ColumnFacts> columns = new ArrayList<>();
    for (Column column : table.columns()) {
      int index = column.heading().index();
      Role role = file.roles.get(index);
      long missing =
          column instanceof Column.Numbers numbers
              ? Arrays.stream(numbers.values()).filter(Double::isNaN).count()
              : 0;
      columns.add(
          new Inspection.ColumnFacts(
              index + 1,
              column.heading().name(),
              Words.of(role.kind()),
              role.reason(),
              (int) missing,
              file.used.contains(index)));
    }
    Inspection.TimeFacts time = null;
    TimeAxis axis = file.axis;
    if (axis != null) {
      long[] sorted = Arrays.stream(axis.micros()).sorted().toArray();
      Frame frame =
          new Frame("", List.of(), new TimeAxis(sorted, axis.dated(), true, Map.of()), List.of());
      Gaps gaps = Gaps.of(sorted, axis.dated());
      time =
          new Inspection.TimeFacts(
              frame.time(0),
              frame.time(sorted.length - 1),
              gaps.step().toString(),
              TimeAxis.repeats(sorted),
              gaps.after().stream()
                  .map(row -> frame.time(row - 1) + " to " + frame.time(row))
                  .toList());
    }
    return new Inspection.TableFacts(
        table.label(),
        table.rows(),
        table.lines()[0],
        table.lines()[table.rows() - 1],
        columns,
        time);
  }
}
