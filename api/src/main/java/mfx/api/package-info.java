/**
 * What applications call. Start at {@link mfx.api.Analysis}. Every type here is immutable and safe
 * to share between threads; arrays that it returns are copies.
 */
@NullMarked
package mfx.api;

import org.jspecify.annotations.NullMarked;
