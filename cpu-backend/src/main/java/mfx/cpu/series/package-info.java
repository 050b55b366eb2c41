/**
 * Detrends series, and computes the value of each box. The package {@code mfx.cpu} defines the
 * terms.
 */
@NullMarked
package mfx.cpu.series;

import org.jspecify.annotations.NullMarked;
