package mfx.io.table;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A stream of rows. */
interface Rows {
  /** Returns the next row, valid until the next call, or null at the end. */
  @Nullable Row next() throws IOException;

  /** Returns copies of the first rows that are not empty. */
  default List<Row> sample(int most) throws IOException {
    List<Row> sample = new ArrayList<>();
    int cells = 0;
    int comments = 0;
    for (Row row;
        sample.size() < most + Math.min(comments, 10_000)
            && (cells < 20_000 || sample.size() < 8 + comments)
            && (row = next()) != null; ) {
      if (row.width > 0) {
        sample.add(row.copy());
        cells += row.comment ? 0 : row.size;
        comments += row.comment ? 1 : 0;
      }
    }
    return sample;
  }
}
