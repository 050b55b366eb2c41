/** Tables of text cells. */
@NullMarked
package mfx.io.table;

import org.jspecify.annotations.NullMarked;
