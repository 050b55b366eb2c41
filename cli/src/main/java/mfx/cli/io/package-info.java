/** Opening inputs and writing outputs safely. */
@NullMarked
package mfx.cli.io;

import org.jspecify.annotations.NullMarked;
