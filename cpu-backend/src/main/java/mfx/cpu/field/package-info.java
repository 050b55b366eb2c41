/**
 * Detrends images and volumes, and computes the value of each box. A layer is the set of boxes at
 * one position along the first axis, and a slab is a run of consecutive layers.
 */
@NullMarked
package mfx.cpu.field;

import org.jspecify.annotations.NullMarked;
