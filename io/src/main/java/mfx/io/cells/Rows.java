package mfx.io.cells;

import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** A stream of rows. */
public interface Rows {
  /** Returns the next row, valid until the next call, or null at the end. */
  @Nullable Row next() throws IOException;
}
