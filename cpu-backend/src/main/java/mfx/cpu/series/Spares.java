package mfx.cpu.series;

import mfx.cpu.kernel.Profile;
import mfx.cpu.kernel.Tile;

import java.lang.ref.SoftReference;
import java.util.Queue;
import java.util.concurrent.ArrayBlockingQueue;

/** Profiles from earlier work, until the collector wants them. Clearing new arrays would take a tenth of a job. */
final class Spares {
  private static final Queue<SoftReference<Profile>> KEPT = new ArrayBlockingQueue<>(8);

  private Spares() {}

  private static Profile profile() {
    SoftReference<Profile> spare = KEPT.poll();
    Profile profile = spare == null ? null : spare.get();
    return profile == null ? new Profile() : profile;
  }

  static Tile take(boolean pair) {
    Profile x = profile();
    return new Tile(x, pair ? profile() : x);
  }

  static void give(Tile tile, boolean pair) {
    KEPT.offer(new SoftReference<>(tile.x()));
    if (pair) {
      KEPT.offer(new SoftReference<>(tile.y()));
    }
  }
}
