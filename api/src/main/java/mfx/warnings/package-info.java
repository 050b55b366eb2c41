/** Warnings about the data themselves: cycles, drift, outliers, flat runs and a missing link. */
@NullMarked
package mfx.warnings;

import org.jspecify.annotations.NullMarked;
