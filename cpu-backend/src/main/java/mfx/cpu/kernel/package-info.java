/** The inner loops, each in a scalar and a SIMD form. */
@NullMarked
package mfx.cpu.kernel;

import org.jspecify.annotations.NullMarked;
