/** Runs tasks on a bounded number of threads. */
@NullMarked
package mfx.threads;

import org.jspecify.annotations.NullMarked;
