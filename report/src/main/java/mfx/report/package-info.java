/**
 * Results as text, CSV, JSON, figures and pages, and JSON back. Start at {@link mfx.report.Report}.
 */
@NullMarked
package mfx.report;

import org.jspecify.annotations.NullMarked;
