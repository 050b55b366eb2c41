/**
 * Raises box values to the orders q, and adds them up into the moments from which F(q,s) follows.
 */
@NullMarked
package mfx.cpu.moments;

import org.jspecify.annotations.NullMarked;
