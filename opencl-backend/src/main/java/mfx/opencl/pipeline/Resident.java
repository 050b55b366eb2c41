package mfx.opencl.pipeline;

import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import mfx.opencl.device.Buffer;
import mfx.opencl.device.Session;
import mfx.spi.Boxes;
import mfx.spi.Job;
import mfx.spi.Series;
import org.jspecify.annotations.Nullable;

/** A piece of a group's series on the device, with the whole-series sums that its stages share. */
final class Resident implements AutoCloseable {
  final ResidentPairs group;
  final Piece piece;
  final Buffer values;
  final Buffer norms;
  final Buffer pairs;

  private final Session session;
  private @Nullable Buffer profile;
  private @Nullable Buffer sums;

  /** {@code width} is the number of cells at each position of the first axis. */
  Resident(Session session, Job<?> job, ResidentPairs group, Piece piece, int width) {
    this.session = session;
    this.group = group;
    this.piece = piece;
    int cells = piece.length() * width;
    values = session.doubles((long) count() * cells);
    double[] table = new double[2 * count()];
    for (int i = 0; i < count(); i++) {
      Series series = job.series().get(group.members().get(i));
      session.write(values, (long) i * cells, series.values(), piece.from() * width, cells);
      table[2 * i] = series.unit();
      table[2 * i + 1] = series.mean();
    }
    norms = session.upload(table);
    pairs = session.upload(group.pairTable());
  }

  int count() {
    return group.members().size();
  }

  /** Returns the profile of each whole series, in rows one longer than it. */
  Buffer profile() {
    if (profile == null) {
      profile = wholeProfile();
    }
    return profile;
  }

  private Buffer wholeProfile() {
    try (Buffer drifts = session.doubles(count())) {
      return profileRows(new Boxes(piece.length(), piece.length()), 0, false, drifts);
    }
  }

  /** Returns the running sums of {@link #profile}. */
  Buffer sums() {
    if (sums == null) {
      sums = wholeProfile();
      scan(count(), piece.length() + 1, sums, sums);
    }
    return sums;
  }

  /**
   * Returns a new profile for the window of each box of each series, in rows one longer than the
   * window.
   */
  Buffer profileRows(Boxes boxes, int lostPoints, boolean anchored, Buffer drifts) {
    int rowLength = boxes.size() + lostPoints + 1;
    int items = count() * boxes.count() * rowLength;
    Buffer rows = session.doubles(2L * items);
    session.launch(
        "loadRows",
        items,
        4,
        items,
        rowLength,
        boxes.count(),
        boxes.size(),
        boxes.rest(),
        piece.length(),
        anchored,
        values,
        norms,
        rows,
        drifts);
    scan(count() * boxes.count(), rowLength, rows, rows);
    return rows;
  }

  /** Writes the exclusive running sums of each row. */
  void scan(int rows, int length, Buffer in, Buffer out) {
    if (session.scansAlone(length)) {
      session.launch("scanRowsAlone", rows, 4L * length, rows, length, in, out);
      return;
    }
    int blocks = (length - 1) / session.scanBlock() + 1;
    long items = (long) rows * blocks * session.groupSize();
    try (Buffer totals = session.doubles(2L * rows * blocks)) {
      session.launch("scanBlocks", items, 64, blocks, length, in, out, totals);
      if (blocks > 1) {
        scan(rows, blocks, totals, totals);
        session.launch("addBlockOffsets", items, 16, blocks, length, out, totals);
      }
    }
  }

  /** Gives up the whole-series sums, to make room. */
  void dropSums() {
    Stream.of(profile, sums).filter(Objects::nonNull).forEach(Buffer::close);
    profile = null;
    sums = null;
  }

  @Override
  public void close() {
    dropSums();
    List.of(values, norms, pairs).forEach(Buffer::close);
  }
}
