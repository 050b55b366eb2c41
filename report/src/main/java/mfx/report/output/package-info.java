/** Writes a view in each format: text, CSV, JSON, a workbook, a page, and files of figures. */
@NullMarked
package mfx.report.output;

import org.jspecify.annotations.NullMarked;
