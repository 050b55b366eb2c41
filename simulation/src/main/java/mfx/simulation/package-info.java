/**
 * Generators with known exponents, and surrogate tests. Every type is immutable and safe to share
 * between threads, and the same seed gives the same numbers.
 */
@NullMarked
package mfx.simulation;

import org.jspecify.annotations.NullMarked;
