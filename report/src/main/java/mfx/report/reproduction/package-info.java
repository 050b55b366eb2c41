/** The kind {@code reproduce}: the paper's experiments. */
@NullMarked
package mfx.report.reproduction;

import org.jspecify.annotations.NullMarked;
