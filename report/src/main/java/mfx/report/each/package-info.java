/** Many series, each analysed by itself. */
@NullMarked
package mfx.report.each;

import org.jspecify.annotations.NullMarked;
