package mfx.io.series;

import java.nio.LongBuffer;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import mfx.api.Panel;

/** Builds a panel, whose series are kept separate and joined a few at a time. */
final class Panels {
  private Panels() {}

  /**
   * Returns the panel of frames with one series each. With {@code wide}, they are the columns of
   * one table.
   */
  static Panel of(List<Frame> frames, boolean wide, Request request, ReadingLog log) {
    Map<List<Object>, Integer> known = new HashMap<>();
    List<Integer> spans = new ArrayList<>();
    for (Frame frame : frames) {
      double[] values = frame.series().get(0).values();
      BitSet missing = new BitSet();
      IntStream.range(0, values.length)
          .filter(row -> Double.isNaN(values[row]))
          .forEach(missing::set);
      spans.add(
          known.computeIfAbsent(
              List.of(
                  missing,
                  LongBuffer.wrap(
                      frame.axis() == null ? new long[] {values.length} : frame.times())),
              key -> known.size()));
    }
    Frame all = Frame.beside(frames);
    return new Panel(
        List.of(Preparation.names(all.series())),
        all.series().stream().map(Frame.Series::origin).toList(),
        spans,
        indexes -> {
          List<Frame> chosen = indexes.stream().map(frames::get).toList();
          return Preparation.of(wide ? List.of(Frame.beside(chosen)) : chosen, request, log.copy());
        });
  }
}
