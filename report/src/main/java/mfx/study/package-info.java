/**
 * Whole studies as typed values: several fit ranges, many subjects, groups, periods and moving
 * windows. Start at {@link mfx.study.Study}. Nothing here formats a result; {@code mfx.report}
 * does.
 */
@NullMarked
package mfx.study;

import org.jspecify.annotations.NullMarked;
