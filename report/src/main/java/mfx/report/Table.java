package mfx.report;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One of a report's whole tables, as a workbook or a data frame holds it.
 *
 * @param name the table's name, such as {@code subjects} or {@code by q}
 * @param headings the heading of each column
 * @param columns the cells of each column: text, numbers, truth values, or null where a row has
 *     none
 */
public record Table(String name, List<String> headings, List<List<@Nullable Object>> columns) {
  /** {@return the number of rows} */
  public int rows() {
    return columns.isEmpty() ? 0 : columns.get(0).size();
  }
}
