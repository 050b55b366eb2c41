/** The CPU backend's entry point. */
@NullMarked
package mfx.cpu;

import org.jspecify.annotations.NullMarked;
