/** Contract tests that a detrender or a backend inherits. */
@NullMarked
package mfx.testkit;

import org.jspecify.annotations.NullMarked;
