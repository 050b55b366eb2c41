/** The second stage: from a method's name to its trend at each scale. */
@NullMarked
package mfx.residuals;

import org.jspecify.annotations.NullMarked;
