/** Plots and pictures, as SVG and PNG. */
@NullMarked
package mfx.report.figure;

import org.jspecify.annotations.NullMarked;
