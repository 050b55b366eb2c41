/**
 * What all kinds of result share. Each kind has a package of its own, with its JSON record and its
 * view.
 */
@NullMarked
package mfx.report.document;

import org.jspecify.annotations.NullMarked;
