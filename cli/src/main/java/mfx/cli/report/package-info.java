/** Documents as pages and figures. */
@NullMarked
package mfx.cli.report;

import org.jspecify.annotations.NullMarked;
