/** The last stage for fields. */
@NullMarked
package mfx.io.field;

import org.jspecify.annotations.NullMarked;
