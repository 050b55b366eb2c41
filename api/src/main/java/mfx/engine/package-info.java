/** The calls of an analysis, each a walk through all stages. */
@NullMarked
package mfx.engine;

import org.jspecify.annotations.NullMarked;
