/** Box values in plain Java, for the jobs that a backend does not take. */
@NullMarked
package mfx.portable;

import org.jspecify.annotations.NullMarked;
