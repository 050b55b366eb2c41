package mfx.opencl.device;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.function.DoubleSupplier;
import mfx.api.Config;
import mfx.api.PluginException;
import mfx.spi.Backend;
import mfx.testkit.support.Prerequisites;
import org.junit.jupiter.api.Test;

/** The choice among devices that this machine does not have. */
class DevicesTest {
  private static Device device(int index, String name, String type, boolean doubles) {
    return new Device(
        index, null, name, type, "", doubles, name.contains("card"), 1000 - index, 1 << 20, 256);
  }

  private static final Device CPU = device(0, "Host 3000", "cpu", true);
  private static final Device SINGLE = device(1, "Laptop graphics", "gpu", false);
  private static final Device GPU = device(2, "Big card", "gpu", true);

  @Test
  void aDeviceWithoutDoublesRunsInPairsOfFloats() {
    Devices laptop = new Devices(List.of(SINGLE), "");
    assertEquals(
        "Laptop graphics (gpu device), paired precision", laptop.status(Config.load()).summary());
    assertFalse(laptop.status(Config.load().with("mfx.opencl.precision", "double")).usable());
    assertTrue(
        assertThrows(
                PluginException.class,
                () ->
                    Session.requireExact(
                        "Abacus", new double[] {(float) Math.PI}, new double[] {Math.PI}))
            .getMessage()
            .contains("Abacus"));
  }

  @Test
  void autoTakesPairsOfFloatsOnlyWhereTheyAreClearlyFaster() {
    Config auto = Config.load().with(Precision.KEY, "auto");
    assertEquals(Precision.PAIRED, chosen(GPU, auto, () -> 2));
    assertEquals(Precision.DOUBLE, chosen(GPU, auto, () -> 1.2));
    assertEquals(Precision.DOUBLE, chosen(CPU, auto, () -> 2));
    assertEquals(Precision.DOUBLE, chosen(GPU, auto.with(Precision.KEY, "double"), () -> 2));
    assertEquals(Precision.PAIRED, chosen(SINGLE, auto, () -> 0.1));
    assertEquals(
        Precision.DOUBLE,
        chosen(
            GPU,
            auto,
            () -> {
              throw new PluginException("no error terms");
            }));
  }

  /** Returns the precision of a device whose doubles have the speed one. */
  private static Precision chosen(Device device, Config config, DoubleSupplier pairedSpeed) {
    return device.precision(
        Speed.withFasterPrecision(
            device,
            config,
            timed -> device.precision(timed) == Precision.PAIRED ? pairedSpeed.getAsDouble() : 1));
  }

  @Test
  void aDeviceThatFailsAQueryHidesNoOther() {
    Device broken =
        Probe.orUnusable(
            1,
            null,
            () -> {
              throw new PluginException("CL_INVALID_VALUE");
            });
    Backend.Status status = new Devices(List.of(CPU, broken), "").status(Config.load());
    assertTrue(status.usable() && status.devices().get(1).contains("unusable"), status.toString());
  }

  @Test
  void aDiscreteGpuComesFirst() {
    Devices all = new Devices(List.of(CPU, SINGLE, GPU), "");
    assertEquals(GPU, all.choose(Config.load()));
    assertTrue(all.choosesGpu(Config.load()));
    assertEquals(CPU, all.choose(Config.load().with("mfx.opencl.device", "3000")));
    assertFalse(all.choosesGpu(Config.load().with("mfx.opencl.device", "cpu")));
    assertEquals(SINGLE, new Devices(List.of(CPU, SINGLE), "").choose(Config.load()));
    assertThrows(
        PluginException.class, () -> all.choose(Config.load().with("mfx.opencl.device", "7")));
  }

  @Test
  void aFailedJobLeavesNothingOnItsDevice() {
    Prerequisites.openCl();
    Session.run(Config.load(), () -> {}, session -> session.reals(10));
    int kept = Session.kept();
    assertThrows(
        PluginException.class,
        () ->
            Session.run(
                Config.load(),
                () -> {},
                session -> {
                  throw new PluginException("lost");
                }));
    assertTrue(Session.kept() < kept);
  }
}
