/** The first stage: from a file to its unpacked bytes, within the limits. */
@NullMarked
package mfx.io.container;

import org.jspecify.annotations.NullMarked;
