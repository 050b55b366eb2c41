/** Chooses a backend, hands it a job, and collects its moments. */
@NullMarked
package mfx.backends;

import org.jspecify.annotations.NullMarked;
