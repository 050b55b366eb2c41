package mfx.io.series;

import static java.util.Objects.requireNonNull;
import static mfx.api.Advice.option;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import mfx.api.Coordinate;
import mfx.api.Data;
import mfx.api.InvalidInputException;
import mfx.api.Message;
import mfx.io.cells.Hints;
import mfx.io.layout.Heading;
import mfx.io.table.Column;
import mfx.io.table.ColumnTable;
import mfx.io.table.FileTables;
import mfx.text.Words;
import org.jspecify.annotations.Nullable;

/** Hands out the series of a file: those that the user names, all of them, or the obvious ones. */
final class Offers {
  final SeriesFile file;
  private final ColumnTable table;
  private final Request request;
  private final Hints hints;

  /**
   * The axis of an array or table whose series are pooled. It is null if none is, or if a column
   * numbers the epochs.
   */
  private final @Nullable String pooledAxis;

  Offers(SeriesFile file, Request request, Hints hints) {
    this.file = file;
    this.request = request;
    this.hints = hints;
    table = file.table;
    pooledAxis = file.epochs == null ? request.pool : null;
  }

  /** Returns the columns of values. With {@code dead}, it adds the constant and empty ones. */
  private List<Column> values(boolean dead) {
    List<Column> values = new ArrayList<>();
    for (Column column : table.columns()) {
      Role role = file.role(column);
      if (role.kind() == Role.Kind.VALUE || (dead && role.isDead(column))) {
        values.add(column);
      }
    }
    // With nothing else to analyse, a constant gets the analysis's own message.
    return values.isEmpty()
        ? table.columns().stream()
            .filter(column -> file.role(column).kind() == Role.Kind.CONSTANT)
            .toList()
        : values;
  }

  /** Returns the one series that a word means. */
  Offer named(String word) {
    if (pooledAxis != null) {
      return atMost(1, Pooling.named(all(true), word, file), Message.of(option("x"))).get(0);
    }
    return file.groups == null
        ? offer(Selection.named(table, word))
        : offers(file.groups).get(file.groups.named(word));
  }

  /** Returns the series that some words mean. The name of an array means all of its series. */
  List<Offer> namedAll(List<String> words, boolean dead) {
    if (pooledAxis != null
        && !words.isEmpty()
        && table.columns().stream().anyMatch(column -> column.heading().isLabelled())) {
      List<Offer> pooled = all(true);
      return words.stream().flatMap(word -> Pooling.named(pooled, word, file).stream()).toList();
    }
    List<Offer> offers = new ArrayList<>();
    for (String word : words) {
      List<Column> array =
          isArray(word)
              ? values(dead).stream().filter(column -> column.heading().isNamed(word)).toList()
              : List.of();
      if (file.groups != null) {
        offers.add(offers(file.groups).get(file.groups.named(word)));
      } else {
        (array.isEmpty() ? List.of(Selection.named(table, word)) : array)
            .forEach(column -> offers.add(offer(column)));
      }
    }
    return pooledAxis == null || offers.isEmpty() ? offers : Pooling.of(offers, pooledAxis, file);
  }

  /** Returns whether a word is the name of an array of several series. */
  boolean isArray(String word) {
    return table.columns().stream()
        .map(column -> column.heading().part())
        .anyMatch(
            part -> part != null && !part.at().isEmpty() && part.variable().equalsIgnoreCase(word));
  }

  /** Returns every series and, on request, also those that are constant or empty. */
  List<Offer> all(boolean dead) {
    List<Offer> all =
        file.groups != null
            ? offers(file.groups)
            : mostAxes(values(dead || pooledAxis != null)).stream().map(this::offer).toList();
    return pooledAxis == null ? all : Pooling.of(all, pooledAxis, file);
  }

  /**
   * Returns only the cells of grids, if there are any. A variable of fewer axes beside a grid is
   * usually a weight or a forcing, so it is analysed only if the user names it.
   */
  private static List<Column> mostAxes(List<Column> columns) {
    List<Column> gridded = columns.stream().filter(Offers::isGridded).toList();
    return gridded.isEmpty() ? columns : gridded;
  }

  private static boolean isGridded(Column column) {
    Heading.ArrayPart part = column.heading().part();
    int axes = 0;
    for (Coordinate at : part == null ? List.<Coordinate>of() : part.at()) {
      axes += at.length() > 1 ? 1 : 0;
    }
    return axes > 1;
  }

  /**
   * Names the columns of numbers that {@link #all} leaves out, but that might have been meant as
   * series.
   */
  void noteOthers(boolean dead, ReadingLog log) {
    List<String> left =
        table.columns().stream()
            .filter(
                column ->
                    column instanceof Column.Numbers
                        && !file.isLong()
                        && (file.role(column).isDead(column) ? !dead : file.role(column).isGuess()))
            .map(column -> column.heading().name() + " (" + file.role(column).reason() + ")")
            .toList();
    if (!left.isEmpty()) {
      log.notes.add(
          String.format(
              "In %s, %s not taken as series: %s.",
              table.label(),
              left.size() == 1 ? "1 column was" : left.size() + " columns were",
              Words.list(left, 8)));
    }
    if (table.columns().stream().anyMatch(Offers::isGridded)) {
      List<String> others =
          values(true).stream()
              .filter(column -> !isGridded(column))
              .map(column -> requireNonNull(column.heading().part()).variable())
              .distinct()
              .toList();
      if (!others.isEmpty()) {
        log.warn(
            FileTables.SEVERAL,
            Message.format(
                "Beside its grid, %s holds %s. To analyse that too, name it using %s.",
                table.label(), Words.list(others, 8), option("columns")));
      }
    }
  }

  /** Returns the series to analyse when none is named. The control columns are left out. */
  List<Offer> obvious(int most, Message options, List<String> controls, ReadingLog log) {
    if (file.isLong() || pooledAxis != null) {
      List<Offer> free = new ArrayList<>(all(false));
      controls.stream()
          .map(control -> named(control).origin())
          .forEach(origin -> free.removeIf(offer -> offer.origin().equals(origin)));
      return atMost(most, free, options);
    }
    List<Column> values = new ArrayList<>(mostAxes(values(false)));
    for (String control : controls) {
      values.removeIf(column -> column.heading().answersTo(control));
    }
    List<Offer> offers =
        Selection.obvious(table, values, most, options).stream().map(this::offer).toList();
    for (Column column : table.columns()) {
      Role role = file.role(column);
      boolean guessed =
          role.kind() == Role.Kind.TIME
              ? file.axis != null && !file.axis.declared()
              : role.isGuess() || role.isDead(column);
      if (guessed && offers.size() < most && column instanceof Column.Numbers) {
        log.notes.add(
            String.format(
                "In %s, %s was not taken as a series: %s.",
                table.label(), column.heading().name(), role.reason()));
      }
    }
    return offers;
  }

  private List<Offer> atMost(int most, List<Offer> offers, Message options) {
    if (offers.isEmpty() || offers.size() > most) {
      throw InvalidInputException.of(
          "%s has %s series. Choose using %s from: %s.",
          table.label(), offers.size(), options, Offer.list(offers));
    }
    return offers;
  }

  private Offer offer(Column column) {
    Data.Origin origin = file.origin(column.heading().name());
    return new Offer(
        origin,
        column.heading().part(),
        log -> {
          Frame frame =
              withoutCodes(
                  frame(column, origin, table.label()), table.numbers(column).starred(), log);
          return byEpoch(file.melted ? trimmed(frame) : frame, row -> row);
        });
  }

  private List<Offer> offers(RowGroups by) {
    Column column =
        request.value != null
            ? Selection.named(table, request.value)
            : Selection.obvious(table, values(false), 1, Message.of(option("value"))).get(0);
    int[][] rows = by.rows();
    return IntStream.range(0, rows.length)
        .mapToObj(
            group -> {
              Data.Origin origin = file.origin(by.names().get(group));
              return new Offer(
                  origin,
                  null,
                  log -> {
                    log.notes.add(
                        String.format(
                            "The values are %s in %s, by %s.",
                            column.heading().name(), table.label(), by.heading().name()));
                    Frame part = frame(column, origin, origin.label()).select(rows[group]);
                    return byEpoch(
                        withoutCodes(
                            new Frame(part.label(), part.series(), part.axis(), List.of()), 0, log),
                        row -> rows[group][row]);
                  });
            })
        .toList();
  }

  /**
   * Divides a frame by the column that numbers the epochs, if there is one. The operator gives each
   * row's index in the table.
   */
  private List<Frame> byEpoch(Frame frame, IntUnaryOperator tableRow) {
    RowGroups epochs = file.epochs;
    if (epochs == null) {
      return List.of(frame);
    }
    int[] codes =
        IntStream.range(0, frame.length())
            .map(row -> epochs.codes()[tableRow.applyAsInt(row)])
            .toArray();
    return Stream.of(new RowGroups(epochs.heading(), epochs.names(), codes).rows())
        .filter(rows -> rows.length > 0)
        .map(frame::select)
        .map(part -> new Frame(part.label(), part.series(), part.axis(), List.of()))
        .toList();
  }

  private Frame frame(Column column, Data.Origin origin, String label) {
    file.used.set(column.heading().index());
    return new Frame(
        label,
        List.of(
            new Frame.Series(
                column.heading(), origin, table.numbers(column).values(), table.lines())),
        file.axis,
        table.blankLines());
  }

  private Frame withoutCodes(Frame frame, int starred, ReadingLog log) {
    Frame.Series series = frame.series().get(0);
    if (request.part) {
      return frame;
    }
    MissingCodes.apply(series.values(), series.origin().label(), hints.na(), false, log);
    if (starred > 0 && hints.na() == null) {
      log.warn(
          "missing-code",
          Message.format(
              "%s has %s cells of asterisks, which were taken as missing. Some programs write them"
                  + " for a number that is too large.",
              series.origin().label(), starred));
    }
    return frame;
  }

  /** Returns the months without the empty ones before the record starts and after it ends. */
  private static Frame trimmed(Frame months) {
    Frame frame = TimeOrder.oldestFirst(months, false);
    double[] values = frame.series().get(0).values();
    int[] present =
        IntStream.range(0, values.length).filter(row -> !Double.isNaN(values[row])).toArray();
    return present.length == 0
        ? frame
        : frame.filter(row -> row >= present[0] && row <= present[present.length - 1]);
  }
}
