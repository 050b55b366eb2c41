/** Finds where a table's data start and end, and which rows name its columns. */
@NullMarked
package mfx.io.layout;

import org.jspecify.annotations.NullMarked;
