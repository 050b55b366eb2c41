package mfx.opencl.device;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import mfx.api.Config;
import mfx.api.PluginException;
import mfx.spi.Backend;
import org.junit.jupiter.api.Test;

/** The choice among devices that this machine does not have. */
class DevicesTest {
  private static Device device(int index, String name, String type, boolean doubles) {
    return new Device(
        index,
        null,
        name,
        type,
        Device.problem(doubles, true, "OpenCL C 1.2"),
        1 << 20,
        1 << 15,
        256);
  }

  private static final Device CPU = device(0, "Host 3000", "cpu", true);
  private static final Device SINGLE = device(1, "Laptop graphics", "gpu", false);
  private static final Device GPU = device(2, "Big card", "gpu", true);

  @Test
  void aDeviceWithoutDoublesIsListedAsUnusable() {
    Backend.Status status = new Devices(List.of(SINGLE), "").status(Config.load());
    assertFalse(status.usable());
    assertEquals(
        List.of("1: Laptop graphics (gpu device), unusable: it has no double precision"),
        status.devices());
  }

  @Test
  void aUsableGpuComesFirst() {
    Devices all = new Devices(List.of(CPU, SINGLE, GPU), "");
    assertEquals(GPU, all.choose(Config.load()));
    assertTrue(all.choosesGpu(Config.load()));
    assertEquals(CPU, all.choose(Config.load().with("mfx.opencl.device", "3000")));
    assertFalse(all.choosesGpu(Config.load().with("mfx.opencl.device", "cpu")));
    assertFalse(new Devices(List.of(CPU, SINGLE), "").choosesGpu(Config.load()));
    assertThrows(
        PluginException.class, () -> all.choose(Config.load().with("mfx.opencl.device", "1")));
  }
}
