package mfx.report.document;

import static mfx.text.Numbers.fixed;

import java.util.AbstractList;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import mfx.api.Message;
import mfx.report.Table;
import mfx.study.Figures;
import mfx.study.Quantity;
import org.jspecify.annotations.Nullable;

/**
 * The definition of a table, which has a row for each of some things. Every output is made from it:
 * a {@link Grid} for text and pages, and a {@link Table} for workbooks and data frames. Cells are
 * computed when they are read, so a table that nobody reads costs nothing.
 */
public final class Sheet<T> {
  private static final int USUAL_DECIMALS = 3;

  private record Column<T>(String heading, int decimals, Function<T, @Nullable Object> cell) {}

  private final String name;
  private final List<T> rows;
  private final List<Column<T>> columns = new ArrayList<>();

  public Sheet(String name, List<T> rows) {
    this.name = name;
    this.rows = rows;
  }

  /** Begins a table whose rows are the indexes from zero to a count. */
  public static Sheet<Integer> ofIndexes(String name, int count) {
    return new Sheet<>(
        name,
        new AbstractList<>() {
          @Override
          public Integer get(int index) {
            return index;
          }

          @Override
          public int size() {
            return count;
          }
        });
  }

  public String name() {
    return name;
  }

  public boolean isEmpty() {
    return rows.isEmpty();
  }

  /** Adds a column of text, messages, numbers or truth values. If all are null, it is not shown. */
  public Sheet<T> column(String heading, Function<T, @Nullable Object> cell) {
    return column(heading, USUAL_DECIMALS, cell);
  }

  /** Adds a column whose numbers have so many decimals in text and pages. */
  public Sheet<T> column(String heading, int decimals, Function<T, @Nullable Object> cell) {
    columns.add(new Column<>(heading, decimals, cell));
    return this;
  }

  /** Adds a column for each of some quantities. Those that apply to no row are not shown. */
  public Sheet<T> figures(
      Collection<Quantity> quantities,
      Function<Quantity, String> heading,
      Function<T, Figures> figures) {
    for (Quantity quantity : quantities) {
      column(
          heading.apply(quantity),
          quantity.decimals(),
          row -> {
            Figures own = figures.apply(row);
            return own.has(quantity) ? own.get(quantity) : null;
          });
    }
    return this;
  }

  private List<Column<T>> shown() {
    return columns.stream()
        .filter(column -> rows.stream().anyMatch(row -> column.cell.apply(row) != null))
        .toList();
  }

  /** Returns the whole table, with its messages spelled. */
  public Table table(Function<Message, String> wording) {
    List<Column<T>> shown = shown();
    List<List<@Nullable Object>> cells = new ArrayList<>();
    for (Column<T> column : shown) {
      cells.add(
          new AbstractList<@Nullable Object>() {
            @Override
            public @Nullable Object get(int index) {
              Object cell = column.cell.apply(rows.get(index));
              return cell instanceof Message message ? wording.apply(message) : cell;
            }

            @Override
            public int size() {
              return rows.size();
            }
          });
    }
    return new Table(name, shown.stream().map(Column::heading).toList(), cells);
  }

  /** Returns the table for reading, in which the first few columns hold words. */
  public Grid grid(int textColumns, String note) {
    List<Column<T>> shown = shown();
    return new Grid(
        shown.stream().map(Column::heading).toList(),
        rows.stream().map(row -> shown.stream().map(column -> text(column, row)).toList()).toList(),
        textColumns,
        note);
  }

  private String text(Column<T> column, T row) {
    Object cell = column.cell.apply(row);
    if (cell instanceof Double number) {
      return number < 0.001 && List.of("p", "p adjusted").contains(column.heading)
          ? "<0.001"
          : fixed(number, column.decimals);
    }
    return Objects.toString(cell, "");
  }
}
