/** The entry point of the command line. Nothing in this module is a Java API. */
@NullMarked
package mfx.cli;

import org.jspecify.annotations.NullMarked;
