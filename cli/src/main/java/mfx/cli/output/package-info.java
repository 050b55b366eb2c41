/** Documents as JSON, CSV and text. */
@NullMarked
package mfx.cli.output;

import org.jspecify.annotations.NullMarked;
