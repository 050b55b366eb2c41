package mfx.io.table;

import mfx.api.InvalidInputException;
import mfx.io.cells.Row;

/** Collects one column from the rows as they pass. */
interface ColumnReader {
  /** Throws {@link InvalidInputException} for a cell that does not belong. */
  void add(Row row);

  Column finish(int[] lines);
}
