/** From the columns of tables to the series that are analysed. */
@NullMarked
package mfx.cli.series;

import org.jspecify.annotations.NullMarked;
