/** Reading arrays and images. */
@NullMarked
package mfx.cli.array;

import org.jspecify.annotations.NullMarked;
