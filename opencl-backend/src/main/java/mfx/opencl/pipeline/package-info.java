/** The order of the kernels, from values to moments. */
@NullMarked
package mfx.opencl.pipeline;

import org.jspecify.annotations.NullMarked;
