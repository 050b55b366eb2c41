package mfx.cpu.series;

import java.lang.ref.SoftReference;
import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ArrayBlockingQueue;
import mfx.cpu.kernel.Kernels;
import mfx.cpu.kernel.Profile;
import mfx.cpu.kernel.Spans;
import mfx.cpu.moments.BoxMoments;
import mfx.cpu.moments.Target;
import mfx.spi.Boxes;
import mfx.spi.Stage;
import mfx.spi.Workers;
import org.jspecify.annotations.Nullable;

/**
 * Large scales of fused trends. A box here outgrows the cache, so the series is walked tile by
 * tile, each tile serving every scale while it is at hand, and the parts of each box are added up
 * afterwards.
 */
final class Sweep {
  private static final int TILE = 1 << 13;
  private static final int TILES_PER_TASK = 4;

  /**
   * Memory from earlier sweeps, until the collector wants it. Clearing new arrays would take a
   * tenth of a job.
   */
  private static final Queue<SoftReference<Profile>> SPARES = new ArrayBlockingQueue<>(4);

  private final Target target;
  private final List<Integer> indexes;
  private final Kernels kernels;
  private final Workers workers;
  private final Profile px;
  private final Profile py;
  private final int tiles;
  private final List<Track> tracks = new ArrayList<>();

  Sweep(Target target, List<Stage> stages, List<Integer> indexes, Kernels kernels) {
    this.target = target;
    this.indexes = indexes;
    this.kernels = kernels;
    workers = target.job().workers();
    px = spareProfile();
    py = target.isPair() ? spareProfile() : px;
    tiles = (target.x().length() - 1) / TILE + 1;
    for (int index : indexes) {
      tracks.add(new Track(Detrends.of(stages.get(index), target.x(), kernels)));
    }
  }

  private static Profile spareProfile() {
    SoftReference<Profile> spare = SPARES.poll();
    Profile profile = spare == null ? null : spare.get();
    return profile == null ? new Profile() : profile;
  }

  void run(double share) {
    sweep(share);
    SPARES.offer(new SoftReference<>(px));
    if (target.isPair()) {
      SPARES.offer(new SoftReference<>(py));
    }
  }

  private void sweep(double share) {
    workers.forEach(
        target.isPair() ? 2 : 1,
        () ->
            i ->
                (i == 0 ? px : py)
                    .fillShared(i == 0 ? target.x() : target.y(), 0, target.x().length()));
    List<Track> lines = new ArrayList<>();
    for (Track track : tracks) {
      if (track.detrend instanceof BasisDetrend) {
        lines.add(track);
      }
    }
    if (!lines.isEmpty()) {
      walk(lines, true, 0);
      workers.forEach(lines.size(), () -> i -> lines.get(i).solveLines());
    }
    walk(tracks, false, share);
    workers.forEach(
        tracks.size(),
        () -> {
          BoxWorker worker = new BoxWorker(target, kernels);
          return i -> {
            Detrend detrend = tracks.get(i).detrend;
            double[] sums = tracks.get(i).totals();
            if (detrend instanceof FilterDetrend) {
              BoxWorker.joinPieces(detrend.boxes, sums, detrend.boxes.count());
            }
            BoxMoments moments = worker.newMoments();
            worker.addGuarded(detrend, px, py, sums, 0, detrend.boxes.count(), moments);
            target.deliver(indexes.get(i), List.of(moments));
          };
        });
  }

  private void walk(List<Track> chosen, boolean fitting, double share) {
    int tasks = (tiles - 1) / TILES_PER_TASK + 1;
    workers.forEach(
        tasks,
        () -> {
          double[] sums = new double[4 + Kernels.PAD];
          double[] lanes = Kernels.laneScratch();
          LineFits fits = new LineFits();
          return task -> {
            for (int tile = task * TILES_PER_TASK;
                tile < Math.min(tiles, (task + 1) * TILES_PER_TASK);
                tile++) {
              if (fitting) {
                fits.fill(px, py, tile * TILE, (int) Math.min(px.length, (tile + 1L) * TILE));
              }
              for (Track track : chosen) {
                track.visit(tile, fits, sums, lanes);
              }
            }
            workers.advance(share / tasks);
          };
        });
  }

  /** One scale: its spans, and the four sums of each span's part in each tile. */
  private final class Track {
    final Detrend detrend;
    private final Spans spans;
    private final double[] parts;
    private double @Nullable [] lines;

    Track(Detrend detrend) {
      this.detrend = detrend;
      Boxes boxes = detrend.boxes;
      spans =
          detrend instanceof FilterDetrend
              ? Spans.pieces(boxes, 0, boxes.count())
              : Spans.boxes(boxes, 0, boxes.count());
      parts = new double[slot(spans.count(), tiles)];
    }

    /** Neighbouring tiles share at most two spans, so no two parts get one slot. */
    private static int slot(int span, int tile) {
      return 4 * (span + 2 * tile);
    }

    void visit(int tile, LineFits fits, double[] sums, double[] lanes) {
      int from = tile * TILE;
      for (int span = Math.max(0, (from / detrend.boxes.size() - 1) * detrend.boxes.sides());
          span < spans.count() && spans.start(span) - from < TILE;
          span++) {
        int start = Math.max(from, spans.start(span));
        int length = Math.min(TILE, spans.start(span) + spans.length(span) - from) - (start - from);
        if (length > 0) {
          sum(Spans.single(start, length), span, fits, sums, lanes);
          System.arraycopy(sums, 0, parts, slot(span, tile), 4);
        }
      }
    }

    private void sum(Spans part, int span, LineFits fits, double[] sums, double[] lanes) {
      if (detrend instanceof BasisDetrend line) {
        double offset = line.firstOffset() + part.from() - spans.start(span);
        if (lines == null) {
          fits.sums(part, offset, sums);
        } else {
          kernels.lineSums(px, py, part, offset, lines, 4 * span, sums, lanes);
        }
      } else {
        kernels.averageSums(px, py, ((FilterDetrend) detrend).filter, part, sums, lanes);
      }
    }

    void solveLines() {
      double[] fits = totals();
      ((BasisDetrend) detrend).solveLines(fits, spans.count());
      lines = fits;
    }

    double[] totals() {
      double[] totals = new double[4 * spans.count()];
      for (int span = 0; span < spans.count(); span++) {
        for (int tile = spans.start(span) / TILE;
            tile <= (spans.start(span) + spans.length(span) - 1) / TILE;
            tile++) {
          for (int i = 0; i < 4; i++) {
            totals[4 * span + i] += parts[slot(span, tile) + i];
          }
        }
      }
      return totals;
    }
  }
}
