/** The OpenCL backend's entry point. */
@NullMarked
package mfx.opencl;

import org.jspecify.annotations.NullMarked;
