package mfx.io.series;

/** The series that many others are paired with. It is read once, and never changed. */
public final class PartnerSeries {
  private final SeriesFile file;
  final Frame frame;
  private final ReadingLog log;

  PartnerSeries(SeriesFile file, Frame frame, ReadingLog log) {
    this.file = file;
    this.frame = frame;
    this.log = log;
  }

  /**
   * Checks that another file's clock can be matched with this one, and passes on what reading this
   * series found.
   */
  void introduce(SeriesFile other, Request request, ReadingLog into) {
    log.warnings().forEach(into::add);
    into.notes.addAll(log.notes);
    if (request.time == null) {
      Clocks.check(other, file, into);
    }
  }
}
