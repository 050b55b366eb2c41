/** Finding a device, compiling for it, and launching kernels. Only this package touches JOCL. */
@NullMarked
package mfx.opencl.device;

import org.jspecify.annotations.NullMarked;
