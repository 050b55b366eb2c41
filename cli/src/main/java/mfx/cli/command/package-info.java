/** The commands and their options. */
@NullMarked
package mfx.cli.command;

import org.jspecify.annotations.NullMarked;
