package mfx.cpu.series;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import mfx.cpu.kernel.Fits;
import mfx.cpu.kernel.Kernels;
import mfx.cpu.kernel.Profile;
import mfx.cpu.kernel.Spans;
import mfx.cpu.kernel.Tile;
import mfx.cpu.moments.Target;
import mfx.spi.Boxes;
import mfx.spi.Series;
import mfx.spi.Workers;
import org.jspecify.annotations.Nullable;

/**
 * Runs the large scales of fused trends. Such a box is larger than the cache, so the series is read
 * one stretch at a time. Each stretch serves every scale while it is cached, and the parts of each
 * box are added up afterwards.
 */
final class Sweep {
  private static final int STRETCH = 1 << 13;
  private static final int STRETCHES_PER_TASK = 4;

  private final Target target;
  private final Kernels kernels;
  private final Workers workers;
  private final Tile whole;
  private final int stretches;
  private final List<Track> tracks = new ArrayList<>();

  Sweep(Target target, Map<Integer, Detrend> stages, Kernels kernels) {
    this.target = target;
    this.kernels = kernels;
    workers = target.job().workers();
    whole = Spares.take(target);
    stretches = (target.x().length() - 1) / STRETCH + 1;
    stages.forEach((index, detrend) -> tracks.add(new Track(index, detrend)));
  }

  void run(double share) {
    List<Map.Entry<Profile, Series>> parts = Spares.parts(whole, target);
    int levels = tracks.stream().mapToInt(track -> track.detrend.sumLevels()).reduce(1, Math::max);
    workers.forEach(
        parts.size(),
        () ->
            i -> {
              Profile profile = parts.get(i).getKey();
              profile.fillShared(parts.get(i).getValue(), 0, target.x().length());
              profile.fillHigherSums(levels);
            });
    List<Track> fitted = new ArrayList<>(tracks);
    fitted.removeIf(track -> track.detrend.fitSize() == 0);
    if (!fitted.isEmpty()) {
      walk(fitted, true, 0);
      workers.forEach(fitted.size(), () -> i -> fitted.get(i).solve());
    }
    walk(tracks, false, share);
    workers.forEach(
        tracks.size(),
        () -> {
          BoxWorker worker = new BoxWorker(target, kernels);
          return i -> tracks.get(i).deliver(worker);
        });
    Spares.give(whole, target);
  }

  private void walk(List<Track> chosen, boolean fitting, double share) {
    int tasks = (stretches - 1) / STRETCHES_PER_TASK + 1;
    workers.forEach(
        tasks,
        () -> {
          double[] sums = new double[8 + Kernels.PAD];
          double[] lanes = Kernels.laneScratch();
          FitSums shared = new FitSums(kernels);
          return task -> {
            for (int stretch = task * STRETCHES_PER_TASK;
                stretch < Math.min(stretches, (task + 1) * STRETCHES_PER_TASK);
                stretch++) {
              shared.cover(
                  stretch * STRETCH, (int) Math.min(whole.x().length, (stretch + 1L) * STRETCH));
              for (Track track : chosen) {
                track.visit(stretch, fitting ? shared : null, sums, lanes);
              }
            }
            workers.advance(share / tasks);
          };
        });
  }

  /** One scale: its spans, and the sums of each span's part in each stretch. */
  private final class Track {
    final Detrend detrend;
    private final int index;
    private final Spans spans;
    private final int width;
    private final double[] parts;
    private double[] fits = {};

    Track(int index, Detrend detrend) {
      this.index = index;
      this.detrend = detrend;
      Boxes boxes = detrend.boxes;
      spans =
          detrend.worksInPieces()
              ? Spans.pieces(boxes, 0, boxes.count())
              : Spans.boxes(boxes, 0, boxes.count());
      width = Math.max(4, detrend.fitSize());
      parts = new double[slot(spans.count(), stretches)];
    }

    /**
     * Returns the index in {@link #parts} of the sums over the intersection of a span and a
     * stretch. At most two spans cross each boundary between stretches, so these indexes are
     * distinct.
     */
    private int slot(int span, int stretch) {
      return width * (span + 2 * stretch);
    }

    /**
     * Sums the parts of this scale's spans that lie in one stretch. With {@code shared} it stores
     * the sums for the fits, and otherwise the four sums.
     */
    void visit(int stretch, @Nullable FitSums shared, double[] sums, double[] lanes) {
      int from = stretch * STRETCH;
      for (int span = Math.max(0, (from / detrend.boxes.size() - 1) * detrend.boxes.sides());
          span < spans.count() && spans.start(span) - from < STRETCH;
          span++) {
        int start = Math.max(from, spans.start(span));
        int length =
            Math.min(STRETCH, spans.start(span) + spans.length(span) - from) - (start - from);
        if (length > 0) {
          double offset = detrend.firstOffset() + start - spans.start(span);
          if (shared != null) {
            detrend.moments(whole, shared, Spans.single(start, length), offset, sums, lanes);
          } else {
            detrend.sums(
                whole,
                Spans.single(start, length),
                new Fits(fits, detrend.fitSize() * span, offset),
                sums,
                lanes);
          }
          System.arraycopy(sums, 0, parts, slot(span, stretch), width);
        }
      }
    }

    void solve() {
      fits = totals(width);
      detrend.solve(fits, spans);
    }

    void deliver(BoxWorker worker) {
      Boxes boxes = detrend.boxes;
      double[] sums = totals(4);
      if (detrend.worksInPieces()) {
        worker.joinPieces(boxes, sums, boxes.count());
      }
      StagePart part = new StagePart(target, worker.powers, detrend, false);
      worker.addGuarded(detrend, whole, sums, Spans.boxes(boxes, 0, boxes.count()), part);
      part.finish();
      StagePart.deliver(target, index, part);
    }

    private double[] totals(int each) {
      double[] totals = new double[each * spans.count()];
      for (int span = 0; span < spans.count(); span++) {
        for (int stretch = spans.start(span) / STRETCH;
            stretch <= (spans.start(span) + spans.length(span) - 1) / STRETCH;
            stretch++) {
          for (int i = 0; i < each; i++) {
            totals[each * span + i] += parts[slot(span, stretch) + i];
          }
        }
      }
      return totals;
    }
  }
}
