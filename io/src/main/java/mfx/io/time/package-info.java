/** Finds a table's time axis, its step and its gaps. */
@NullMarked
package mfx.io.time;

import org.jspecify.annotations.NullMarked;
