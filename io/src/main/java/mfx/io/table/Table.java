package mfx.io.table;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** A table whose columns are known, and whose rows can be loaded once. */
public interface Table {
  List<Column> columns();

  /** Reads the rows of some columns, with the table's dates if it has any and they are wanted. */
  Loaded load(List<Column> wanted, boolean dates);

  /**
   * Returns words for where in the file the table is, such as its sheet; empty if there is only one
   * place.
   */
  default String place() {
    return "";
  }

  /**
   * Rows in the order of the file.
   *
   * @param values one array for each column; NaN marks a missing value
   * @param times microseconds since 1970, or null
   */
  record Loaded(
      List<Column> columns,
      List<double[]> values,
      int[] lines,
      long @Nullable [] times,
      @Nullable Column dateColumn) {}
}
