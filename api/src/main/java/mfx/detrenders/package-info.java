/** The built-in detrenders. They use the public plugin interfaces and nothing else. */
@NullMarked
package mfx.detrenders;

import org.jspecify.annotations.NullMarked;
