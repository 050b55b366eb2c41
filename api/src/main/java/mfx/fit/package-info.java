/** Straight lines through ln F, their uncertainty, and their bends. It works on plain arrays. */
@NullMarked
package mfx.fit;

import org.jspecify.annotations.NullMarked;
