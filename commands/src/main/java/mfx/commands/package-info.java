/** Each command, as a function from data and options to a result. Every front end calls these. */
@NullMarked
package mfx.commands;

import org.jspecify.annotations.NullMarked;
