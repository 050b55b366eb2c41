/** Collects typed columns from a file of any format. */
@NullMarked
package mfx.io.table;

import org.jspecify.annotations.NullMarked;
