/** The kind {@code matrix}. */
@NullMarked
package mfx.report.matrix;

import org.jspecify.annotations.NullMarked;
