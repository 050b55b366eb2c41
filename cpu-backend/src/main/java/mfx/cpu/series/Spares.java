package mfx.cpu.series;

import java.lang.ref.SoftReference;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.concurrent.ArrayBlockingQueue;
import mfx.cpu.kernel.Profile;
import mfx.cpu.kernel.Tile;
import mfx.cpu.moments.Target;
import mfx.spi.Controls;
import mfx.spi.Series;

/**
 * Keeps profiles for reuse until the garbage collector wants their memory. Clearing new arrays
 * would take a tenth of a job's time.
 */
final class Spares {
  private static final Queue<SoftReference<Profile>> KEPT = new ArrayBlockingQueue<>(8);

  private Spares() {}

  private static Profile profile() {
    SoftReference<Profile> spare = KEPT.poll();
    Profile profile = spare == null ? null : spare.get();
    return profile == null ? new Profile() : profile;
  }

  static Tile take(Target target) {
    Profile x = profile();
    return new Tile(x, target.isPair() ? profile() : x, target.controls() != null ? profile() : x);
  }

  /**
   * Returns the distinct profiles of a target's tile, each with the series that it is filled from.
   */
  static List<Map.Entry<Profile, Series>> parts(Tile tile, Target target) {
    List<Map.Entry<Profile, Series>> parts =
        new ArrayList<>(List.of(Map.entry(tile.x(), target.x())));
    Controls controls = target.controls();
    if (target.isPair()) {
      parts.add(Map.entry(tile.y(), target.y()));
    }
    if (controls != null) {
      parts.add(Map.entry(tile.control(), controls.series().get(0)));
    }
    return parts;
  }

  static void give(Tile tile, Target target) {
    for (Map.Entry<Profile, Series> part : parts(tile, target)) {
      KEPT.offer(new SoftReference<>(part.getKey()));
    }
  }
}
