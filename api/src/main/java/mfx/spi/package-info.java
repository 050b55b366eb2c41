/**
 * What plugins implement: {@link mfx.spi.Detrender} says what the trend is, and {@link
 * mfx.spi.Backend} says where the arithmetic runs.
 */
@NullMarked
package mfx.spi;

import org.jspecify.annotations.NullMarked;
