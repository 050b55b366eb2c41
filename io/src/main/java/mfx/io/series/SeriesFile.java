package mfx.io.series;

import static java.util.Objects.requireNonNull;
import static mfx.api.Advice.option;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import mfx.api.Advice;
import mfx.api.Data;
import mfx.api.InvalidInputException;
import mfx.api.Warning;
import mfx.io.Transform;
import mfx.io.cells.Hints;
import mfx.io.container.Source;
import mfx.io.layout.Heading;
import mfx.io.table.Column;
import mfx.io.table.Needs;
import mfx.io.table.Table;
import mfx.io.table.Tables;
import mfx.io.time.TimeAxis;
import mfx.io.time.TimeFinder;
import mfx.io.time.TimeNames;
import mfx.io.time.YearMeans;
import mfx.io.time.YearRows;
import mfx.text.Words;
import org.jspecify.annotations.Nullable;

/**
 * One file, with its table chosen, its time axis found, and a role for every column. It hands out
 * its series.
 */
final class SeriesFile {
  final Table table;
  final @Nullable TimeAxis axis;
  final List<Role> roles = new ArrayList<>();
  final Set<Integer> used = new HashSet<>();

  private final Request request;
  private final Hints hints;
  private final Log log;
  private final @Nullable String checksum;
  private final @Nullable Groups groups;
  private final boolean melted;
  private final boolean inMemory;

  /** The sentence on the file's other tables, if none was chosen; or nothing. */
  private final String otherTables;

  /** One series that the file offers. Its faults show only when it is taken. */
  record Offer(Data.Origin origin, Function<Log, Frame> frame) {}

  /**
   * Reads a file.
   *
   * @param words the series that will be asked for by name
   * @param all whether every column will be needed
   */
  SeriesFile(
      Source source, Request request, Hints hints, List<String> words, boolean all, Log log) {
    this.request = request;
    this.hints = hints;
    this.log = log;
    List<Warning> warnings = new ArrayList<>();
    Table whole =
        Tables.open(
                source,
                hints,
                new Needs(
                    true, headings -> all ? List.of() : needed(headings, words), request.threads))
            .choose(hints.table(), words, warnings);
    otherTables =
        warnings.stream()
            .map(warning -> " " + warning.message(Advice::toString))
            .collect(Collectors.joining());
    warnings.addAll(source.warnings);
    warnings.forEach(log::add);
    inMemory = source.isInMemory();
    checksum = source.checksum();
    Table months =
        request.time == null
                && request.by == null
                && (words.isEmpty() || words.equals(List.of(YearRows.NAME)))
            ? YearRows.melt(whole)
            : null;
    melted = months != null;
    table =
        months != null
            ? months
            : request.time != null && request.time.isEmpty() ? whole : YearMeans.leftOut(whole);
    log.notes.addAll(table.notes());
    Column by = byColumn();
    groups = by == null ? null : Groups.of(table, by).requireNames(table);
    List<Column> totals =
        table.columns().stream()
            .filter(column -> request.transform != Transform.NONE && Role.isRunningTotal(column))
            .toList();
    axis = findAxis(by != null ? List.of(requireNonNull(request.by)) : words, totals);
    for (Column column : table.columns()) {
      Role role = Role.of(table, column, axis);
      roles.add(
          by != null && column.heading().equals(by.heading())
              ? new Role(Role.Kind.LABEL, "it names the series")
              : totals.contains(column) && role.kind() != Role.Kind.TIME
                  ? new Role(Role.Kind.VALUE, "a running total")
                  : role);
    }
    if (request.time == null && (axis == null || !axis.dated())) {
      warnOfUnusedTimes(words, source.unread);
    }
  }

  private void warnOfUnusedTimes(List<String> series, List<String> unread) {
    Stream<String> columns =
        table.columns().stream()
            .filter(
                column -> {
                  Role role = roles.get(column.heading().index());
                  return role.kind() != Role.Kind.TIME
                      && (axis == null || !(column instanceof Column.Numbers))
                      && Stream.concat(series.stream(), Stream.ofNullable(request.by))
                          .noneMatch(column.heading()::answersTo)
                      && role.looksLikeTime(column);
                })
            .map(column -> column.heading().name());
    Stream.concat(
            columns,
            unread.stream().filter(name -> TimeNames.namesTime(name.toLowerCase(Locale.ROOT))))
        .limit(1)
        .forEach(
            name ->
                log.warn(
                    "dates-unread",
                    String.format(
                        "In %s, %s looks like time, but is incomplete, or in a spelling or a"
                            + " calendar that mfx cannot read. The rows were taken in the file's"
                            + " order. Write the times as 2024-01-31 10:00 or, if that order is"
                            + " right, use %s.",
                        table.file(), name, option("time", "none", ""))));
  }

  /** Makes a choice among the columns. If that fails, the file's other tables are named. */
  private <T> T choosing(Supplier<T> choice) {
    try {
      return choice.get();
    } catch (InvalidInputException e) {
      throw otherTables.isEmpty()
          ? e
          : new InvalidInputException(e.message(Advice::toString) + otherTables, e);
    }
  }

  private Data.Origin origin(String column) {
    return new Data.Origin(inMemory ? "" : table.label(), column, checksum);
  }

  private List<String> needed(List<Heading> headings, List<String> words) {
    String closing = Selection.closingName(headings);
    boolean months = headings.size() >= 5 && words.contains(YearRows.NAME);
    if (months
        || request.by != null
        || request.time != null
        || (words.isEmpty() && closing == null)) {
      return List.of();
    }
    List<String> needed = new ArrayList<>(words);
    if (closing != null) {
      needed.add(closing);
    }
    return needed;
  }

  /** Returns the column that names the series, or null if this file is a wide one. */
  private @Nullable Column byColumn() {
    String by = request.by;
    return by != null && table.columns().stream().anyMatch(column -> column.heading().answersTo(by))
        ? Selection.named(table, by)
        : null;
  }

  boolean isLong() {
    return groups != null;
  }

  private @Nullable TimeAxis findAxis(List<String> taken, List<Column> totals) {
    List<String> given = request.time;
    if (given != null) {
      return given.isEmpty()
          ? null
          : TimeFinder.of(table, given.stream().map(word -> Selection.named(table, word)).toList());
    }
    List<Column> candidates = new ArrayList<>(table.columns());
    candidates.removeAll(totals);
    candidates.removeIf(
        column ->
            column instanceof Column.Numbers
                && taken.stream().anyMatch(column.heading()::answersTo));
    TimeAxis found = TimeFinder.find(table, candidates);
    for (Column column : found == null || !found.dated() ? candidates : List.<Column>of()) {
      String key = column.heading().key();
      // In a long table the times start again, or come in any order.
      if (found == null
          && groups != null
          && column instanceof Column.Numbers numbers
          && TimeNames.namesTime(key)
          && !column.heading().answersTo(String.valueOf(request.value))) {
        TimeAxis elapsed = TimeNames.namesDates(key) ? null : TimeFinder.elapsed(numbers);
        if (elapsed != null) {
          return elapsed;
        }
      }
    }
    return found;
  }

  /** Returns the first column if it only counts or places the rows, and there is no time axis. */
  Column.@Nullable Numbers positions() {
    Role.Kind kind = roles.get(0).kind();
    return axis == null
            && (kind == Role.Kind.COUNTER || kind == Role.Kind.POSITION)
            && table.columns().get(0) instanceof Column.Numbers numbers
        ? numbers
        : null;
  }

  /** A series may well stand still for the length of a part. */
  private List<Column> values() {
    return values(request.part && groups == null);
  }

  /**
   * Returns the columns of values, and on request also those that are constant or were not in use.
   */
  private List<Column> values(boolean dead) {
    List<Column> values = new ArrayList<>();
    for (Column column : table.columns()) {
      Role.Kind kind = roles.get(column.heading().index()).kind();
      if (kind == Role.Kind.VALUE || (dead && roles.get(column.heading().index()).isDead(column))) {
        values.add(column);
      }
    }
    // With nothing else to analyse, a constant gets the analysis's own message.
    return values.isEmpty()
        ? table.columns().stream()
            .filter(column -> roles.get(column.heading().index()).kind() == Role.Kind.CONSTANT)
            .toList()
        : values;
  }

  Offer named(String word) {
    return groups == null
        ? offer(choosing(() -> Selection.named(table, word)))
        : offers(groups).get(groups.named(word));
  }

  List<Offer> all(boolean dead) {
    return groups == null
        ? (dead ? values(true) : values()).stream().map(this::offer).toList()
        : offers(groups);
  }

  /** Returns the series to analyse when none is named. Control columns are left out. */
  List<Offer> obvious(int most, String options, List<String> controls) {
    if (groups != null) {
      List<Offer> free = new ArrayList<>(all(false));
      controls.forEach(
          control -> free.removeIf(offer -> offer.origin().equals(named(control).origin())));
      if (free.size() > most || free.isEmpty()) {
        throw new InvalidInputException(
            String.format(
                "%s has %s series. Choose using %s from: %s.",
                table.label(), groups.names().size(), options, Words.list(groups.names(), 30)));
      }
      return free;
    }
    List<Column> values = new ArrayList<>(values());
    for (String control : controls) {
      values.removeIf(column -> column.heading().answersTo(control));
    }
    List<Offer> offers =
        choosing(() -> Selection.obvious(table, values, most, options)).stream()
            .map(this::offer)
            .toList();
    for (Column column : table.columns()) {
      Role role = roles.get(column.heading().index());
      boolean guessed =
          role.kind() == Role.Kind.TIME ? axis != null && !axis.declared() : role.isGuess();
      if (guessed && offers.size() < most && column instanceof Column.Numbers) {
        log.notes.add(
            String.format(
                "In %s, %s was not taken as a series: %s.",
                table.label(), column.heading().name(), role.reason()));
      }
    }
    return offers;
  }

  void checkStacking() {
    if (groups == null && (request.time == null || !request.time.isEmpty())) {
      Groups.checkStacking(table, roles, axis, log);
    }
  }

  private Offer offer(Column column) {
    Data.Origin origin = origin(column.heading().name());
    return new Offer(
        origin,
        into -> {
          Frame frame =
              withoutCodes(
                  frame(column, origin, table.label()), table.numbers(column).starred(), into);
          return melted ? trimmed(frame) : frame;
        });
  }

  private List<Offer> offers(Groups by) {
    Column column =
        request.value != null
            ? Selection.named(table, request.value)
            : Selection.obvious(table, values(), 1, option("value").toString()).get(0);
    int[][] rows = by.rows();
    return IntStream.range(0, rows.length)
        .mapToObj(
            group -> {
              Data.Origin origin = origin(by.names().get(group));
              return new Offer(
                  origin,
                  into -> {
                    into.notes.add(
                        String.format(
                            "The values are %s in %s, by %s.",
                            column.heading().name(), table.label(), by.heading().name()));
                    Frame part = frame(column, origin, origin.label()).select(rows[group]);
                    return withoutCodes(
                        new Frame(part.label(), part.series(), part.axis(), List.of()), 0, into);
                  });
            })
        .toList();
  }

  private Frame frame(Column column, Data.Origin origin, String label) {
    used.add(column.heading().index());
    return new Frame(
        label,
        List.of(
            new Frame.Series(
                column.heading(), origin, table.numbers(column).values(), table.lines())),
        axis,
        table.blankLines());
  }

  private Frame withoutCodes(Frame frame, int starred, Log into) {
    Frame.Series series = frame.series().get(0);
    if (request.part) {
      return frame;
    }
    MissingCodes.apply(series.values(), series.origin().label(), hints.na(), false, into);
    if (starred > 0 && hints.na() == null) {
      into.warn(
          "missing-code",
          String.format(
              "%s has %s cells of asterisks, which were taken as missing. Some programs write them"
                  + " for a number that is too large.",
              series.origin().label(), starred));
    }
    return frame;
  }

  /** Returns the months without the empty ones before the record starts and after it ends. */
  private Frame trimmed(Frame months) {
    Frame frame = TimeOrder.oldestFirst(months, false);
    double[] values = frame.series().get(0).values();
    int[] present =
        IntStream.range(0, values.length).filter(row -> !Double.isNaN(values[row])).toArray();
    return present.length == 0
        ? frame
        : frame.filter(row -> row >= present[0] && row <= present[present.length - 1]);
  }
}
