/** The third stage: box values, in portable code for what a backend does not take. */
@NullMarked
package mfx.boxes;

import org.jspecify.annotations.NullMarked;
