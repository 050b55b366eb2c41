/** Reading tables as people save them. */
@NullMarked
package mfx.cli.table;

import org.jspecify.annotations.NullMarked;
