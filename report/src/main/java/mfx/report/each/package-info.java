/** The result of {@code each}: many series, pairs or images, alone or in groups. */
@NullMarked
package mfx.report.each;

import org.jspecify.annotations.NullMarked;
