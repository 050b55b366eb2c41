/**
 * Launches the kernels in order, from a job's values to its moments.
 *
 * <p>A stage is one detrending method at one scale. The four sums of a box are Σ e_x², Σ e_y², Σ
 * e_x e_y and Σ |e_x e_y| of its residuals. A team is a set of neighbouring work items that compute
 * one sum together. A box is doubtful if the device's rounding error may be significant for it, and
 * the host then recomputes it.
 */
@NullMarked
package mfx.opencl.pipeline;

import org.jspecify.annotations.NullMarked;
