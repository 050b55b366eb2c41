/** The kind {@code rolling}. */
@NullMarked
package mfx.report.rolling;

import org.jspecify.annotations.NullMarked;
