/** The fourth stage: from sums of powers to F, α and ρ. */
@NullMarked
package mfx.moments;

import org.jspecify.annotations.NullMarked;
