/** The fifth stage: lines through ln F, and where they bend. */
@NullMarked
package mfx.fit;

import org.jspecify.annotations.NullMarked;
