/** Writing files so that nothing is lost. */
@NullMarked
package mfx.files;

import org.jspecify.annotations.NullMarked;
