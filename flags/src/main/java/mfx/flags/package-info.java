/** Flags to settings of the library, for the command line and the Spark job. */
@NullMarked
package mfx.flags;

import org.jspecify.annotations.NullMarked;
