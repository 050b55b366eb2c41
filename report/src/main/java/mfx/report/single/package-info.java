/** The kinds {@code analyze} and {@code field}. */
@NullMarked
package mfx.report.single;

import org.jspecify.annotations.NullMarked;
