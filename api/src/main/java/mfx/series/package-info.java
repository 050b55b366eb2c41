/** The first stage: inputs, checked and normalised. */
@NullMarked
package mfx.series;

import org.jspecify.annotations.NullMarked;
