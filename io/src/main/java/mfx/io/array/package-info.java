/** Reads binary arrays and images, with the axes and coordinates that their formats declare. */
@NullMarked
package mfx.io.array;

import org.jspecify.annotations.NullMarked;
