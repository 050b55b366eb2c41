/**
 * The work behind {@link mfx.api.Analysis}: checking input, planning jobs and collecting their
 * moments.
 */
@NullMarked
package mfx.internal;

import org.jspecify.annotations.NullMarked;
