/** Numbers and times as text, the same in every locale. */
@NullMarked
package mfx.text;

import org.jspecify.annotations.NullMarked;
