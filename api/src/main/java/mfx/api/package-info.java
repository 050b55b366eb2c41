/**
 * The analysis and its results, as applications use them. Start at {@link mfx.api.Analysis}. Every
 * type here is immutable and safe to share between threads. The arrays of a result are returned as
 * copies.
 */
@NullMarked
package mfx.api;

import org.jspecify.annotations.NullMarked;
