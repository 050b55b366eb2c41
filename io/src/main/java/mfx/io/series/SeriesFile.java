package mfx.io.series;

import static mfx.api.Advice.option;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import java.util.function.BiPredicate;
import java.util.stream.Stream;
import mfx.api.Data;
import mfx.api.InvalidInputException;
import mfx.api.Message;
import mfx.api.Warning;
import mfx.io.Transform;
import mfx.io.array.Variable;
import mfx.io.cells.Hints;
import mfx.io.container.ByteSource;
import mfx.io.layout.Heading;
import mfx.io.table.Column;
import mfx.io.table.ColumnTable;
import mfx.io.table.FileTables;
import mfx.io.table.ReadingNeeds;
import mfx.io.time.TimeAxis;
import mfx.io.time.TimeFinder;
import mfx.io.time.TimeNames;
import mfx.io.time.YearMeans;
import mfx.io.time.YearRows;
import org.jspecify.annotations.Nullable;

/** One file, with its table chosen, its time axis found, and a role for every column. */
final class SeriesFile {
  final ColumnTable table;
  final @Nullable TimeAxis axis;
  final List<Role> roles = new ArrayList<>();

  /** The indexes of the columns that series were taken from. */
  final BitSet used = new BitSet();

  /** The rows of each series of a long table; null for a wide table. */
  final @Nullable RowGroups groups;

  /** The rows of each epoch, if a column numbers the epochs that are to be pooled. */
  final @Nullable RowGroups epochs;

  /** Whether the table had a row for each year, and was rearranged into one series. */
  final boolean melted;

  private final Request request;
  private final @Nullable String checksum;
  private final boolean inMemory;

  /**
   * Reads the tables of a file.
   *
   * @param words the series that will be asked for by name
   * @param all whether every column will be needed
   */
  static FileTables tables(
      ByteSource source, Request request, Hints hints, List<String> words, boolean all) {
    return FileTables.open(
        source,
        hints,
        new ReadingNeeds(
            true,
            headings -> all ? List.of() : needed(headings, words, request),
            request.threads,
            request.along,
            request.pool));
  }

  private static List<String> needed(List<Heading> headings, List<String> words, Request request) {
    String closing = Selection.closingName(headings);
    boolean months = headings.size() >= 5 && words.contains(YearRows.NAME);
    if (months
        || request.by != null
        || request.time != null
        || request.pool != null
        || (words.isEmpty() && closing == null)) {
      return List.of();
    }
    return Stream.concat(words.stream(), Stream.ofNullable(closing)).toList();
  }

  /** Chooses among a file's tables, given the series that will be asked for by name. */
  SeriesFile(
      ByteSource source,
      FileTables tables,
      Request request,
      Hints hints,
      List<String> words,
      ReadingLog log) {
    this.request = request;
    List<Warning> warnings = new ArrayList<>();
    ColumnTable whole = tables.choose(hints.table(), words, warnings);
    warnings.addAll(source.warnings);
    warnings.forEach(log::add);
    inMemory = source.isInMemory();
    checksum = source.checksum();
    boolean labelled = whole.columns().stream().anyMatch(column -> column.heading().isLabelled());
    ColumnTable months =
        !labelled
                && request.time == null
                && request.by == null
                && request.pool == null
                && (words.isEmpty() || words.equals(List.of(YearRows.NAME)))
            ? YearRows.melt(whole)
            : null;
    melted = months != null;
    table =
        months != null
            ? months
            : labelled || (request.time != null && request.time.isEmpty())
                ? whole
                : YearMeans.leftOut(whole);
    log.notes.addAll(table.notes());

    Column by = request.by == null ? null : columnOf(request.by, Heading::answersTo);
    Column pool =
        request.pool == null || labelled ? null : columnOf(request.pool, Heading::isNamed);
    if (by != null && pool != null && by.heading().equals(pool.heading())) {
      throw InvalidInputException.of(
          "%s and %s name the same column. To pool its groups into one series, leave out %s.",
          option("by"), option("pool"), option("by"));
    }
    groups = by == null ? null : RowGroups.of(table, by).requireNames(table);
    epochs = pool == null ? null : RowGroups.of(table, pool).requireNames(table);
    BitSet totals = new BitSet();
    for (Column column :
        request.transform == Transform.NONE ? List.<Column>of() : table.columns()) {
      totals.set(column.heading().index(), Role.isRunningTotal(column));
    }
    axis =
        findAxis(
            Stream.concat(
                    by != null ? Stream.of(request.by) : words.stream(),
                    Stream.ofNullable(pool == null ? null : request.pool))
                .toList(),
            totals);
    for (Column column : table.columns()) {
      int index = column.heading().index();
      Role role = Role.of(table, column, axis);
      if (by != null && index == by.heading().index()) {
        role = new Role(Role.Kind.LABEL, "it names the series");
      } else if (pool != null && index == pool.heading().index()) {
        role = new Role(Role.Kind.LABEL, "it names the epochs");
      } else if (totals.get(index) && role.kind() != Role.Kind.TIME) {
        role = new Role(Role.Kind.VALUE, "a running total");
      }
      roles.add(role);
    }
    if (request.time == null && (axis == null || !axis.dated())) {
      warnOfUnusedTimes(words, source.unread, log);
    }
  }

  /** Returns the column that a word means, or null if it means none of this file. */
  private @Nullable Column columnOf(String word, BiPredicate<Heading, String> means) {
    return table.columns().stream().anyMatch(column -> means.test(column.heading(), word))
        ? Selection.named(table, word)
        : null;
  }

  Role role(Column column) {
    return roles.get(column.heading().index());
  }

  Data.Origin origin(String column) {
    return new Data.Origin(inMemory ? "" : table.label(), column, checksum);
  }

  boolean isLong() {
    return groups != null;
  }

  /**
   * Finds the time axis. The columns that are taken as series, and the running totals, cannot be
   * it.
   */
  private @Nullable TimeAxis findAxis(List<String> taken, BitSet totals) {
    List<String> given = request.time;
    if (given != null
        && (!request.isPartner
            || given.stream().allMatch(word -> columnOf(word, Heading::isNamed) != null))) {
      return given.isEmpty()
          ? null
          : TimeFinder.of(table, given.stream().map(word -> Selection.named(table, word)).toList());
    }
    List<Column> candidates = new ArrayList<>(table.columns());
    candidates.removeIf(
        column ->
            column.heading().isSeries()
                || totals.get(column.heading().index())
                || column.heading().purpose() == Variable.Purpose.ANCILLARY
                || (column instanceof Column.Numbers
                    && taken.stream().anyMatch(column.heading()::answersTo)));
    TimeAxis found = TimeFinder.find(table, candidates);
    if (found != null) {
      return found;
    }
    if (groups == null && epochs == null) {
      // A count of samples that skips some is the only sign of the gaps, so it serves as the clock.
      for (Column column : candidates) {
        if (table.columns().size() > 1
            && column instanceof Column.Numbers numbers
            && Role.skipsSamples(numbers)) {
          return TimeFinder.elapsed(numbers);
        }
      }
      return null;
    }
    // In a long table the times start again, or come in any order.
    for (Column column : candidates) {
      String key = column.heading().key();
      if (found == null
          && column instanceof Column.Numbers numbers
          && TimeNames.namesTime(key)
          && !TimeNames.namesDates(key)
          && !column.heading().answersTo(String.valueOf(request.value))) {
        found = TimeFinder.elapsed(numbers);
      }
    }
    return found;
  }

  private void warnOfUnusedTimes(List<String> series, List<String> unread, ReadingLog log) {
    Stream<String> columns =
        table.columns().stream()
            .filter(
                column ->
                    !column.heading().isSeries()
                        && role(column).kind() != Role.Kind.TIME
                        && (axis == null || !(column instanceof Column.Numbers))
                        && Stream.of(
                                series.stream(),
                                Stream.ofNullable(request.by),
                                Stream.ofNullable(request.pool))
                            .flatMap(words -> words)
                            .noneMatch(column.heading()::answersTo)
                        && role(column).looksLikeTime(column))
            .map(column -> column.heading().name());
    Stream.concat(
            columns,
            unread.stream().filter(name -> TimeNames.namesTime(name.toLowerCase(Locale.ROOT))))
        .findFirst()
        .ifPresent(
            name ->
                log.warn(
                    "dates-unread",
                    Message.format(
                        "In %s, %s looks like time, but is incomplete, or in a spelling or a"
                            + " calendar that mfx cannot read. The rows were taken in the file's"
                            + " order. Write the times as 2024-01-31 10:00 or, if that order is"
                            + " right, use %s.",
                        table.file(), name, option("time", "none", ""))));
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

  /**
   * Refuses or warns of a table that holds several series one below another, unless the user said
   * how to read it.
   */
  void checkStacking(ReadingLog log) {
    if (groups == null && epochs == null && (request.time == null || !request.time.isEmpty())) {
      RowGroups.checkStacking(table, roles, axis, log);
    }
  }
}
