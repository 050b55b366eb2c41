/** From box values to moments. */
@NullMarked
package mfx.cpu.moments;

import org.jspecify.annotations.NullMarked;
