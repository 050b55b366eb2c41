/** Reading and checking settings. */
@NullMarked
package mfx.config;

import org.jspecify.annotations.NullMarked;
