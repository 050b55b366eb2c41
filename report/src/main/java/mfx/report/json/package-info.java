/** Records to JSON and back. */
@NullMarked
package mfx.report.json;

import org.jspecify.annotations.NullMarked;
