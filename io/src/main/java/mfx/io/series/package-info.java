/**
 * Chooses the series of a table, aligns them, deals with their missing values, and transforms them.
 */
@NullMarked
package mfx.io.series;

import org.jspecify.annotations.NullMarked;
