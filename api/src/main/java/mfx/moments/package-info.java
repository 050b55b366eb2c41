/** Turns a backend's sums of powers into F, α and ρ. */
@NullMarked
package mfx.moments;

import org.jspecify.annotations.NullMarked;
