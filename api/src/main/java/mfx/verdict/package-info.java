/** The last stage: reasons not to trust a result. */
@NullMarked
package mfx.verdict;

import org.jspecify.annotations.NullMarked;
