package mfx.io.series;

import static mfx.api.Advice.option;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import mfx.api.Data;
import mfx.api.InvalidInputException;
import mfx.api.Message;
import mfx.api.Panel;
import mfx.io.Inspection;
import mfx.io.Reading;
import mfx.io.TimedSeries;
import mfx.io.cells.Hints;
import mfx.io.container.ByteSource;
import mfx.io.table.FileTables;
import org.jspecify.annotations.Nullable;

/** Takes the chosen series from each file, and prepares them. An instance serves one read. */
public final class SeriesLoader {
  private final Request request;
  private final Hints hints;
  private final ReadingLog log = new ReadingLog();
  private final List<SeriesFile> files = new ArrayList<>();
  private final List<Inspection.VariableFacts> variables = new ArrayList<>();

  /** The frames that were taken, for each epoch. Series that are not pooled have one epoch. */
  private final List<List<Frame>> epochs = new ArrayList<>();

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
      throw InvalidInputException.of(
          "%s needs %s. To choose a column of a wide table, use %s.",
          option("value"), option("by"), option("x"));
    }
  }

  private Offers open(ByteSource source, List<String> words, boolean all) {
    return open(source, SeriesFile.tables(source, request, hints, words, all || inspecting), words);
  }

  private Offers open(ByteSource source, FileTables tables, List<String> words) {
    SeriesFile file = new SeriesFile(source, tables, request, hints, words, log);
    files.add(file);
    return new Offers(file, request, hints);
  }

  private static List<String> present(@Nullable String first, @Nullable String second) {
    return first == null ? List.of() : second == null ? List.of(first) : List.of(first, second);
  }

  /** Adds the series of the file with this index, of one or two files. */
  public void addPair(ByteSource source, int index, int count) {
    if (count == 1 && request.x == null && request.y != null) {
      throw InvalidInputException.of("With one file, %s needs %s.", option("y"), option("x"));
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
    FileTables tables =
        SeriesFile.tables(
            source, request, hints, needed, inspecting || (words.isEmpty() && !drivers.isEmpty()));
    if (inspecting) {
      variables.addAll(Inspections.variables(tables, source));
    }
    // An inspection must still list the variables if an array's axis is unknown. That error is
    // therefore raised inside the try block, which records it. Other faults of the table are
    // thrown.
    Offers opened =
        inspecting && tables.needsAxis(hints.table(), needed) ? null : open(source, tables, needed);
    try {
      Offers from = opened != null ? opened : open(source, tables, needed);
      from.file.checkStacking(log);
      List<Offer> offers = new ArrayList<>(words.stream().map(from::named).toList());
      checkBy(index == count - 1);
      if (words.isEmpty()) {
        Message options =
            count == 1
                ? Message.of(option("x"), " and ", option("y"))
                : Message.of(option(index == 0 ? "x" : "y"));
        offers.addAll(from.obvious(3 - count, options, drivers, log));
      }
      for (String driver : drivers) {
        controls.add(taken + offers.size());
        offers.add(from.named(driver));
      }
      take(from.file, offers);
      if (files.size() == 2 && request.time == null) {
        Clocks.check(files.get(0), from.file, log);
      }
    } catch (InvalidInputException e) {
      if (!inspecting) {
        checkBy(index == count - 1);
        throw log.withOtherTables(e);
      }
      problem = problem == null ? log.withOtherTables(e) : problem;
    }
  }

  /** Adds a control from a further file. */
  public void addControl(ByteSource source, String column) {
    Offers from = open(source, List.of(column), false);
    from.file.checkStacking(log);
    controls.add(taken);
    take(from.file, List.of(from.named(column)));
  }

  /** After the last file, throws if none had the column that names the series. */
  private void checkBy(boolean last) {
    if (last && request.by != null && files.stream().noneMatch(SeriesFile::isLong)) {
      Selection.named(files.get(files.size() - 1).table, request.by);
    }
  }

  /**
   * Returns the series that were named or else all, on request with the constant and the empty
   * ones.
   */
  private List<Offer> many(ByteSource source, boolean dead) {
    if (!request.controls.isEmpty()) {
      throw InvalidInputException.of(
          "%s is for one series or a pair. For many, add the control as a column of a matrix, and"
              + " use %s.",
          option("control"), option("partial"));
    }
    List<String> words = new ArrayList<>(present(request.x, null));
    words.addAll(request.columns);
    Offers from = open(source, words, request.columns.isEmpty());
    checkBy(true);
    from.file.checkStacking(log);
    try {
      List<Offer> offers = new ArrayList<>(from.namedAll(words, dead));
      if (request.columns.isEmpty() && (request.x == null || !from.isArray(request.x))) {
        Set<Data.Origin> named = offers.stream().map(Offer::origin).collect(Collectors.toSet());
        from.all(dead).stream()
            .filter(offer -> named.isEmpty() || !named.contains(offer.origin()))
            .forEach(offers::add);
        from.noteOthers(dead, log);
      }
      // The first series may be among the listed columns too.
      int again =
          request.x == null
              ? 0
              : offers.stream().map(Offer::origin).toList().lastIndexOf(offers.get(0).origin());
      if (again > 0) {
        offers.remove(again);
      }
      return offers;
    } catch (InvalidInputException e) {
      throw log.withOtherTables(e);
    }
  }

  /** Adds all the series of a file, or those that were named. */
  public void addAll(ByteSource source) {
    List<Offer> offers = several(source);
    take(files.get(0), offers);
  }

  /** Returns the series of a file, to be joined a few at a time. */
  public Panel panel(ByteSource source) {
    if (request.pool != null) {
      throw InvalidInputException.of(
          "Pooled series cannot be joined pair by pair. Leave out %s.", option("pool"));
    }
    return Panels.of(
        several(source).stream().map(offer -> offer.frame(log)).toList(),
        !files.get(0).isLong(),
        request,
        log);
  }

  private List<Offer> several(ByteSource source) {
    List<Offer> offers = many(source, false);
    if (offers.size() < 2) {
      throw log.withOtherTables(
          InvalidInputException.of(
              "%s gives %s column of values, but pairs need at least two. Analyse one series by"
                  + " itself.",
              source.name(), offers.size()));
    }
    return offers;
  }

  /**
   * Reads the one series that others are to be paired with. It is the column that the request has
   * as x, or the obvious one.
   */
  public PartnerSeries partner(ByteSource source) {
    Offers from = open(source, present(request.x, null), false);
    from.file.checkStacking(log);
    Offer offer =
        request.x != null
            ? from.named(request.x)
            : from.obvious(
                    1,
                    Message.of(option("against", source.name() + ":COLUMN", "file, column")),
                    List.of(),
                    log)
                .get(0);
    return new PartnerSeries(from.file, offer.frame(log), log);
  }

  /** Prepares every series of a file by itself, or as a pair with a partner. */
  public List<Reading> each(ByteSource source, @Nullable PartnerSeries partner) {
    List<Offer> offers = many(source, true);
    if (offers.isEmpty()) {
      throw log.withOtherTables(
          InvalidInputException.of(
              "%s has no column of values. Name one using %s.", source.name(), option("columns")));
    }
    if (partner != null) {
      partner.introduce(files.get(0), request, log);
    }
    return new Readings(request, hints, log, partner).of(offers, !files.get(0).isLong());
  }

  /**
   * Returns every series of a file as it stands. The empty ones are included, since they may have
   * values in another part of the table, and must be reported if they have none.
   */
  public List<TimedSeries> timed(ByteSource source) {
    List<TimedSeries> series = new ArrayList<>();
    for (Offer offer : many(source, true)) {
      Frame frame = offer.frame(log);
      if (frame.axis() == null) {
        throw InvalidInputException.of(
            "%s has no column of times to order its rows by. Name one using %s.",
            source.name(), option("time"));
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
  private void take(SeriesFile file, List<Offer> offers) {
    List<List<Frame>> series = offers.stream().map(offer -> offer.epochs().apply(log)).toList();
    int count = epochs.isEmpty() ? series.get(0).size() : epochs.size();
    for (int i = 0; i < offers.size(); i++) {
      if (series.get(i).size() != count) {
        throw InvalidInputException.of(
            "%s has %s epochs, but the first series has %s. Pair series with the same epochs.",
            offers.get(i).origin().label(), series.get(i).size(), count);
      }
    }
    for (int epoch = 0; epoch < count; epoch++) {
      List<Frame> own = new ArrayList<>();
      for (List<Frame> one : series) {
        own.add(one.get(epoch));
      }
      if (epoch == epochs.size()) {
        epochs.add(new ArrayList<>());
      }
      epochs.get(epoch).addAll(file.isLong() ? own : List.of(Frame.beside(own)));
    }
    taken += offers.size();
  }

  /** Prepares the series that were added, with the controls set apart. */
  public Data finish() {
    if (problem != null) {
      throw problem;
    }
    try {
      Data all = new Preparation(epochs, request, log).together();
      return controls.isEmpty()
          ? all
          : all.select(IntStream.range(0, taken).filter(i -> !controls.contains(i)).toArray())
              .withControls(all.select(controls.stream().mapToInt(i -> i).toArray()));
    } catch (InvalidInputException e) {
      throw log.withOtherTables(e);
    }
  }

  /** Returns how the files were read, with the series or with the reason why there are none. */
  public Inspection inspection() {
    List<Inspection.TableFacts> tables = files.stream().map(Inspections::facts).toList();
    try {
      Data data = finish();
      return new Inspection(tables, data.history().notes(), data.warnings(), data, null, variables);
    } catch (InvalidInputException e) {
      return new Inspection(tables, log.notes, log.warnings(), null, e.content(), variables);
    }
  }
}
