/** The kinds {@code analyze} and {@code field}. */
@NullMarked
package mfx.report.study;

import org.jspecify.annotations.NullMarked;
