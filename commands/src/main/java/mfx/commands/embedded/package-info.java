/**
 * The commands for Python, R and Octave, through methods that take and return only text, numbers
 * and arrays of them.
 */
@NullMarked
package mfx.commands.embedded;

import org.jspecify.annotations.NullMarked;
