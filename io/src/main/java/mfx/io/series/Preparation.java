package mfx.io.series;

import static java.util.Objects.requireNonNull;
import static mfx.api.Advice.option;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import mfx.api.Data;
import mfx.api.InvalidInputException;
import mfx.api.Message;
import mfx.api.Spikes;
import mfx.io.Missing;
import mfx.io.time.TimeAxis;

/**
 * Turns aligned series into data. It takes the steps that depend on the values: it drops the rows
 * with a missing value, replaces spikes, applies the transform, and removes a cycle. Several
 * threads may prepare series of one alignment at once.
 */
final class Preparation {
  /** The most patterns of missing rows that are remembered. A grid usually has one or a few. */
  private static final int MOST_PATTERNS = 64;

  private final Request request;
  private final Alignment all;
  private final ReadingLog log;
  private final Map<BitSet, KeptRows> patterns = new ConcurrentHashMap<>();

  /** Aligns series. Each inner list holds the frames of one epoch. */
  Preparation(List<List<Frame>> epochs, Request request, ReadingLog log) {
    this.request = request;
    this.log = log;
    all =
        Alignment.pooled(
            epochs.stream().map(frames -> Alignment.of(frames, request, log)).toList());
  }

  /** Prepares all the series of some frames together. */
  static Data of(List<Frame> frames, Request request, ReadingLog log) {
    return new Preparation(List.of(frames), request, log).together();
  }

  private int[] everySeries() {
    return IntStream.range(0, all.filled().length).toArray();
  }

  /** Prepares all the series, so that a row which is missing from one is missing from all. */
  Data together() {
    return prepare(everySeries(), log);
  }

  /** Returns the times at which every series has a value. */
  TimeAxis completeTimes() {
    KeptRows kept = keptRows(all.frame().series());
    return requireNonNull(all.frame().axis())
        .withMicros(
            IntStream.range(0, kept.count)
                .mapToLong(i -> all.frame().times()[kept.index(i)])
                .toArray());
  }

  /**
   * Prepares some of the series, by their indexes.
   *
   * @param own the warnings so far, to which those about these series are added
   */
  Data prepare(int[] indexes, ReadingLog own) {
    List<Frame.Series> chosen = new ArrayList<>(indexes.length);
    int filled = 0;
    for (int index : indexes) {
      chosen.add(all.frame().series().get(index));
      filled += all.filled()[index];
    }
    KeptRows kept = keptRows(chosen);
    kept.warn(own);
    if (filled > 0) {
      own.warn(
          "rows-interpolated",
          Message.format(
              "%s missing values were interpolated. Filled stretches are smoother than real data,"
                  + " which raises h(q) for q < 0 and so widens the spectrum. Before you quote a"
                  + " width, compare using %s.",
              filled, option("missing", Missing.DROP)));
    }
    if (chosen.size() > 2 && request.controls.isEmpty() && kept.outside() > 0) {
      warnOfSpan(kept.count, own);
    }
    List<double[]> values = new ArrayList<>(chosen.size());
    List<Data.Origin> origins = new ArrayList<>(chosen.size());
    List<Spikes> spikes = new ArrayList<>();
    for (Frame.Series series : chosen) {
      double[] present = kept.of(series.values());
      if (request.despike) {
        spikes.add(Spikes.find(present, kept.segments));
        present = spikes.get(spikes.size() - 1).repaired();
      }
      values.add(Increments.of(request.transform, present, kept, series));
      origins.add(series.origin());
    }
    Data data = kept.wrap(values, log.notes).withOrigins(origins).withNames(names(chosen));
    data = own.hasWarnings() ? data.withWarnings(own.warnings()) : data;
    data = request.despike ? data.withPreparation(Spikes.sentence(data.names(), spikes)) : data;
    return request.deseason == null ? data : data.withDeseason(request.deseason);
  }

  private KeptRows keptRows(List<Frame.Series> chosen) {
    Frame frame = all.frame();
    BitSet missing = new BitSet(0);
    for (Frame.Series series : chosen) {
      markMissing(series.values(), missing);
      int row = missing.nextSetBit(0);
      if (request.missing == Missing.ERROR && row >= 0) {
        throw InvalidInputException.of(
            "%s: the value%s is missing. Fill it in, or use %s or %s.",
            series.at(row),
            frame.isDated() ? " for " + frame.time(row) : "",
            option("missing", Missing.DROP),
            option("missing", Missing.INTERPOLATE));
      }
      if (missing.cardinality() == frame.length()) {
        throw InvalidInputException.of(
            "No row is left once those in which %s is missing are dropped. Choose other columns or"
                + " dates.%s",
            series.origin().label(), chosen.size() > 2 ? Join.BY_PAIRS : "");
      }
    }
    return patterns.size() < MOST_PATTERNS || patterns.containsKey(missing)
        ? patterns.computeIfAbsent(missing, key -> new KeptRows(all, missing, request))
        : new KeptRows(all, missing, request);
  }

  private static void markMissing(double[] values, BitSet missing) {
    for (int row = 0; row < values.length; row++) {
      if (Double.isNaN(values[row])) {
        missing.set(row);
      }
    }
  }

  /** Warns if one short series confines all the others to under half of the longest. */
  private void warnOfSpan(int shared, ReadingLog own) {
    TreeMap<Long, String> byCount = new TreeMap<>();
    for (Frame frame : all.sources()) {
      for (Frame.Series series : frame.series()) {
        byCount.putIfAbsent(
            Arrays.stream(series.values()).filter(value -> !Double.isNaN(value)).count(),
            series.origin().column());
      }
    }
    if (byCount.lastKey() > 2L * shared) {
      own.warn(
          "span-shortened",
          Message.format(
              "All series share only %s rows, where %s has %s. The shortest is %s.%s",
              shared,
              byCount.lastEntry().getValue(),
              byCount.lastKey(),
              byCount.firstEntry().getValue(),
              Join.BY_PAIRS));
    }
  }

  /** Returns the name of each series. Where names repeat, the column's number is added. */
  static String[] names(List<Frame.Series> series) {
    Map<String, Integer> uses = new HashMap<>();
    series.forEach(one -> uses.merge(one.origin().column(), 1, Integer::sum));
    String[] names = new String[series.size()];
    for (int i = 0; i < names.length; i++) {
      String name = series.get(i).origin().column();
      names[i] =
          uses.getOrDefault(name, 0) > 1
              ? name + " (" + (series.get(i).heading().index() + 1) + ")"
              : name;
    }
    return names;
  }
}
