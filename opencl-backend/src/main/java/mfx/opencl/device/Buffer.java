package mfx.opencl.device;

import org.jocl.cl_mem;

/**
 * Device memory on loan from a {@link Session}. Closing it lets later kernels reuse it; the end of
 * the job does so in any case.
 */
public final class Buffer implements AutoCloseable {
  final cl_mem memory;
  final long bytes;
  boolean inUse = true;

  Buffer(cl_mem memory, long bytes) {
    this.memory = memory;
    this.bytes = bytes;
  }

  @Override
  public void close() {
    inUse = false;
  }
}
