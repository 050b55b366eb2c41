/** Binary arrays and images. */
@NullMarked
package mfx.io.array;

import org.jspecify.annotations.NullMarked;
