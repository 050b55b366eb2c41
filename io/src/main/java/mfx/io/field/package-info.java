/** Chooses the fields of a file, aligns them, deals with their holes, and transforms them. */
@NullMarked
package mfx.io.field;

import org.jspecify.annotations.NullMarked;
