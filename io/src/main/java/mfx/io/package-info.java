/**
 * Reads files as aligned series and fields. Start at {@link mfx.io.SeriesReader} or {@link
 * mfx.io.FieldReader}.
 */
@NullMarked
package mfx.io;

import org.jspecify.annotations.NullMarked;
