/** Turns the settings into the trend of every method at every scale, before any work starts. */
@NullMarked
package mfx.plan;

import org.jspecify.annotations.NullMarked;
