/**
 * The CPU backend's entry point. The packages below it share these terms:
 *
 * <ul>
 *   <li>A <i>stage</i> is one detrending method at one scale.
 *   <li>The <i>profile</i> Z is the cumulative sum of a series, and a <i>residual</i> e is Z minus
 *       its trend.
 *   <li>The <i>four sums</i> of a box are Σ e_x², Σ e_y², Σ e_x e_y and Σ |e_x e_y|.
 *   <li>A <i>tile</i> is a part of a series that fits in the cache, with a profile that restarts at
 *       zero.
 *   <li>Boxes are cut from both the front and the back, so they overlap. A <i>piece</i> is the
 *       stretch between two neighbouring box edges, and a <i>span</i> is either a box or a piece.
 *   <li>A box is <i>flat</i> if its residuals are zero apart from rounding.
 *   <li>A box is <i>doubtful</i> if the rounding error of a fast loop may be significant for it. It
 *       is then recomputed from its own data.
 * </ul>
 */
@NullMarked
package mfx.cpu;

import org.jspecify.annotations.NullMarked;
