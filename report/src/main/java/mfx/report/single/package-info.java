/** The result of {@code analyze} and {@code field}, and the findings that other kinds store too. */
@NullMarked
package mfx.report.single;

import org.jspecify.annotations.NullMarked;
