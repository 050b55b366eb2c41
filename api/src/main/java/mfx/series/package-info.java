/** Series that have been checked and scaled, ready for a backend. */
@NullMarked
package mfx.series;

import org.jspecify.annotations.NullMarked;
