/** Sharing the stages up to the moments among a backend, portable code and threads. */
@NullMarked
package mfx.dispatch;

import org.jspecify.annotations.NullMarked;
