/** Takes data through the checks, the plan and a backend, and builds the results. */
@NullMarked
package mfx.engine;

import org.jspecify.annotations.NullMarked;
