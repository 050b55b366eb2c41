/** The appendix of Jiang and Zhou (2011), for any number of axes. */
@NullMarked
package mfx.nd;

import org.jspecify.annotations.NullMarked;
