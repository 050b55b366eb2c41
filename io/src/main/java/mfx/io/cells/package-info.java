/** Splits text and sheets into rows of cells, and parses a cell as a number or a date. */
@NullMarked
package mfx.io.cells;

import org.jspecify.annotations.NullMarked;
