package mfx.opencl.pipeline;

import java.util.Arrays;
import mfx.opencl.device.Buffer;
import mfx.opencl.device.Precision;
import mfx.opencl.device.Session;
import mfx.spi.Job;
import mfx.spi.Series;

/** A piece of a group's series on the device, normalised and less their means. */
final class Resident implements AutoCloseable {
  final ResidentPairs group;
  final Piece piece;
  final Buffer values;

  /**
   * The mean of each series over this piece, after the job's own mean was subtracted. The profile
   * omits it to stay small, and each trend adds its effect back to the residuals.
   */
  final Buffer drifts;

  final double largestDrift;

  /** Uploads a piece. {@code width} is the number of cells at each position of the first axis. */
  Resident(Session session, Job<?> job, ResidentPairs group, Piece piece, int width) {
    this.group = group;
    this.piece = piece;
    int cells = piece.length() * width;
    double[] means = new double[count()];
    values = session.reals((long) count() * cells);
    session.write(
        values,
        0,
        (long) count() * cells,
        bytes ->
            job.workers()
                .forEach(
                    count(),
                    () ->
                        i -> {
                          Series series = job.series().get(group.members().get(i));
                          Precision precision = session.tuning().precision();
                          double sum = 0;
                          for (int cell = 0, from = piece.from() * width; cell < cells; cell++) {
                            double value = series.at(from + cell) - series.mean();
                            precision.put(bytes, i * cells + cell, value);
                            sum += value;
                          }
                          means[i] = sum / cells;
                        }));
    drifts = session.upload(means);
    largestDrift = Arrays.stream(means).map(Math::abs).max().orElse(0);
  }

  int count() {
    return group.members().size();
  }

  @Override
  public void close() {
    values.close();
    drifts.close();
  }
}
