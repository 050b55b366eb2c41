/** From fluctuation functions to exponents, crossovers and warnings. */
@NullMarked
package mfx.internal.fit;

import org.jspecify.annotations.NullMarked;
