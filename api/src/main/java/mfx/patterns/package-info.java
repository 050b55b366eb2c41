/** Finds cycles, trends and steps in a series, and removes them by least squares. */
@NullMarked
package mfx.patterns;

import org.jspecify.annotations.NullMarked;
