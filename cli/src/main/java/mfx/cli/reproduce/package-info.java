/** The paper's experiments. */
@NullMarked
package mfx.cli.reproduce;

import org.jspecify.annotations.NullMarked;
