/**
 * Inputs, slow definitions and comparisons, for the contracts and mfx's own tests. Not exported.
 */
@NullMarked
package mfx.testkit.support;

import org.jspecify.annotations.NullMarked;
