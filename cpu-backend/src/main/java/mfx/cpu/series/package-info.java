/** From series to box values. */
@NullMarked
package mfx.cpu.series;

import org.jspecify.annotations.NullMarked;
