/** The last stage for series: choosing, aligning, filling and transforming. */
@NullMarked
package mfx.io.series;

import org.jspecify.annotations.NullMarked;
