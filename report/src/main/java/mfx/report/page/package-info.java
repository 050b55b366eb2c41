/** A view as a page, as files of figures, or on a terminal. */
@NullMarked
package mfx.report.page;

import org.jspecify.annotations.NullMarked;
