/** The result of {@code compare}: the periods of a series or a pair, and their differences. */
@NullMarked
package mfx.report.periods;

import org.jspecify.annotations.NullMarked;
