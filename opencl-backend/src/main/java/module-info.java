/** The backend named {@code opencl}. */
module mfx.opencl {
  requires mfx.api;
  requires jocl;

  provides mfx.spi.Backend with
      mfx.opencl.OpenClBackend;
}
