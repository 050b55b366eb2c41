/**
 * The backend named {@code cpu}. It uses SIMD if the JVM runs with {@code --add-modules
 * jdk.incubator.vector}.
 */
module mfx.cpu {
  requires mfx.api;
  requires static jdk.incubator.vector;
  requires static jdk.management;

  provides mfx.spi.Backend with
      mfx.cpu.CpuBackend;
}
