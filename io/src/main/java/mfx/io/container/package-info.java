/** Opens a file and decompresses it, within the limits on its size. */
@NullMarked
package mfx.io.container;

import org.jspecify.annotations.NullMarked;
