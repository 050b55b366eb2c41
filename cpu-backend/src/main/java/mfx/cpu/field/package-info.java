/** From fields to box values. */
@NullMarked
package mfx.cpu.field;

import org.jspecify.annotations.NullMarked;
