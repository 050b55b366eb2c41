/** Text and sheets to rows of cells, and a cell to a number or a date. */
@NullMarked
package mfx.io.cells;

import org.jspecify.annotations.NullMarked;
