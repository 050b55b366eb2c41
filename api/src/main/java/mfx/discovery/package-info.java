/** Finding plugins, and calling them so that a failure names its plugin. */
@NullMarked
package mfx.discovery;

import org.jspecify.annotations.NullMarked;
