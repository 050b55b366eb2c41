package mfx.study;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import mfx.api.Analysis;
import mfx.api.Data;
import mfx.api.Fit;
import mfx.api.InvalidInputException;
import mfx.api.Message;
import mfx.api.MethodResult;
import mfx.api.Scales;
import mfx.api.Warning;
import mfx.text.Numbers;

/**
 * The fit ranges over which subjects of unequal size can be compared. Both h and the width depend
 * on the scales, and the width also grows as a record gets shorter, so records that are each
 * analysed in their own way would seem to differ.
 *
 * @param ranges the ranges that every subject is fitted over
 * @param pieces for a fit range, gives the shape in some data of the smallest record that is
 *     compared over it
 * @param warnings those about records that confine the others
 */
record CommonRanges(
    FitRanges ranges, Map<String, Function<Data, int[]>> pieces, List<Warning> warnings) {
  /**
   * A record with the scales that it would be fitted over by itself.
   *
   * @param unit the seconds in a point if the fit range is a duration, and otherwise one
   */
  private record Trial(Data data, String name, String group, MethodResult method, double unit) {
    double min() {
      return unit * method.fitMin();
    }

    double max() {
      return unit * method.fitMax();
    }

    double size() {
      return unit * data.length();
    }

    /** Returns whether it reaches a scale, but for the rounding of a duration to points. */
    boolean reaches(double scale) {
      return max() + unit / 2 > scale - (unit == 1 ? 0 : 0.02 * scale);
    }
  }

  /** Gives all fields the scales of the smallest. Series keep their own. */
  static CommonRanges forFields(FitRanges ranges, List<Subject> subjects) {
    List<Subject> fields =
        subjects.stream()
            .filter(one -> one.data() != null && one.data().isField())
            .sorted(Comparator.comparingInt(one -> side(requireNonNull(one.data()))))
            .toList();
    List<int[]> shapes = fields.stream().map(one -> requireNonNull(one.data()).shape()).toList();
    if (shapes.stream().map(shape -> shape.length).distinct().count() > 1) {
      throw new InvalidInputException(
          "Some files are images and others are volumes, whose exponents cannot be compared."
              + " Analyse each kind by itself.");
    }
    if (shapes.stream().map(Numbers::shape).distinct().count() > 1) {
      for (Subject smallest : fields) {
        Data data = requireNonNull(smallest.data());
        Optional<SeriesResult> trial = trial(ranges, data);
        if (trial.isPresent()) {
          Scales scales = trial.get().inferences().get(0).result().headline().scales();
          int usual = side(requireNonNull(fields.get((fields.size() - 1) / 2).data()));
          return new CommonRanges(
              ranges.with(ranges.analysis().withScales(scales)),
              Map.of(),
              2 * side(data) < usual
                  ? List.of(
                      confines(
                          smallest.origin().label(), data, scales.values()[scales.count() - 1]))
                  : List.of());
        }
      }
    }
    return new CommonRanges(ranges, Map.of(), List.of());
  }

  /** Gives all the records in groups one range for each that was asked for. */
  static CommonRanges forGroups(FitRanges asked, List<Subject> subjects, Membership membership) {
    CommonRanges start = forFields(asked, subjects);
    Map<String, List<Trial>> trials = trials(start.ranges, subjects, membership);
    Map<String, Fit> fits = new LinkedHashMap<>(start.ranges.fits());
    Map<String, Function<Data, int[]>> pieces = new HashMap<>();
    Set<Warning> warnings = new LinkedHashSet<>(start.warnings);
    trials.forEach(
        (name, all) -> {
          Fit fit = requireNonNull(fits.get(name));
          List<Trial> compared = compared(fit, all);
          Trial shortest = compared.get(0);
          int[] shape = smallestShape(compared);
          pieces.put(
              name,
              data ->
                  fit.isDuration()
                      ? new int[] {(int) (shortest.size() / data.step().orElse(1) + 1e-6)}
                      : shape);
          double end = compared.get(compared.size() - 1).max();
          if (fit.equals(Fit.AUTO)
              || !shortest.reaches(end)
              || (!fit.isDuration()
                  && compared.stream().anyMatch(one -> one.min() != shortest.min()))) {
            fits.put(
                name,
                fit.isDuration()
                    ? Fit.parse(
                        Numbers.fixed(shortest.min(), 9)
                            + "s:"
                            + Numbers.fixed(shortest.max(), 9)
                            + "s")
                    : Fit.between(shortest.min(), shortest.max()));
            // A range with given ends gets neither of these warnings.
            shortest.method.warnings().stream()
                .filter(warning -> List.of("short-range", "fit-cut").contains(warning.code()))
                .forEach(warnings::add);
          }
          if (!shortest.data.isField()
              && 2 * shortest.size() < compared.get((compared.size() - 1) / 2).size()
              && !shortest.reaches(end)) {
            warnings.add(confines(shortest.name, shortest.data, shortest.method.fitMax()));
          }
        });
    return new CommonRanges(start.ranges.with(fits), pieces, List.copyOf(warnings));
  }

  /** Returns, for each fit range, the records that can be fitted over it, the shortest first. */
  private static Map<String, List<Trial>> trials(
      FitRanges ranges, List<Subject> subjects, Membership membership) {
    Map<String, List<Trial>> trials = new LinkedHashMap<>();
    Map<String, SeriesResult> byShape = new HashMap<>();
    for (int i = 0; i < subjects.size(); i++) {
      Data data = subjects.get(i).data();
      String group = membership.group(i);
      if (data == null || group == null) {
        continue;
      }
      String shape = Numbers.shape(data.shape()) + data.step() + Arrays.toString(data.segments());
      SeriesResult found = byShape.computeIfAbsent(shape, key -> trial(ranges, data).orElse(null));
      for (int k = 0; found != null && k < found.fits().size(); k++) {
        MethodResult method = found.inferences().get(k).result().headline();
        trials
            .computeIfAbsent(found.fits().get(k), name -> new ArrayList<>())
            .add(
                new Trial(
                    data,
                    subjects.get(i).origin().label(),
                    group,
                    method,
                    Fit.parse(found.fits().get(k)).isDuration() ? data.step().orElseThrow() : 1));
      }
    }
    trials.values().forEach(all -> all.sort(Comparator.comparingDouble(Trial::size)));
    return trials;
  }

  private static Optional<SeriesResult> trial(FitRanges ranges, Data data) {
    try {
      return Optional.of(
          ranges
              .untested()
              .with(ranges.analysis().withQ(2).withScreening(false))
              .analyze(data, share -> {}));
    } catch (InvalidInputException e) {
      // The record gets its reason in the real analysis.
      return Optional.empty();
    }
  }

  /**
   * Returns the records to compare. A range with given ends is kept, and the records that do not
   * reach its end are left out, unless that would leave a group with under half of its records.
   */
  private static List<Trial> compared(Fit fit, List<Trial> all) {
    double end = all.get(all.size() - 1).max();
    List<Trial> reaching = all.stream().filter(one -> one.reaches(end)).toList();
    Function<List<Trial>, Map<String, Long>> sizes =
        some -> some.stream().collect(Collectors.groupingBy(Trial::group, Collectors.counting()));
    Map<String, Long> left = sizes.apply(reaching);
    boolean enough =
        sizes.apply(all).entrySet().stream()
            .allMatch(
                group ->
                    left.getOrDefault(group.getKey(), 0L) >= Math.max(2, group.getValue() / 2.0));
    return fit.isBounded() && enough ? reaching : all;
  }

  private static int[] smallestShape(List<Trial> records) {
    int[] shape = records.get(0).data.shape();
    records.forEach(
        one -> Arrays.setAll(shape, axis -> Math.min(shape[axis], one.data.shape()[axis])));
    return shape;
  }

  private static int side(Data data) {
    return Arrays.stream(data.shape()).min().orElseThrow();
  }

  private static Warning confines(String name, Data data, double largest) {
    return new Warning(
        "short-record",
        Message.format(
            "%s has only %s %s, under half of the usual size, and confines every subject to the"
                + " scales up to %s. Leave it out to use larger scales.",
            name,
            Numbers.shape(data.shape()),
            data.isField() ? "cells" : "points",
            Numbers.rounded(largest)));
  }

  SeriesResult analyze(Analysis analysis, Data data) {
    return levelled(analysis, ranges.with(analysis).analyze(data, share -> {}));
  }

  List<SeriesResult> analyzeAll(Analysis analysis, List<Data> batch) {
    return ranges.with(analysis).analyzeAll(batch).stream()
        .map(result -> levelled(analysis, result))
        .toList();
  }

  /** Drops the ranges that a record is too short to share, and takes its widths from pieces. */
  private SeriesResult levelled(Analysis analysis, SeriesResult whole) {
    if (pieces.isEmpty()) {
      return whole;
    }
    Data data = whole.data();
    SeriesResult result = whole;
    for (String fit : whole.fits()) {
      int[] piece = pieces.getOrDefault(fit, Data::shape).apply(data);
      if (IntStream.range(0, piece.length).anyMatch(axis -> data.shape()[axis] < piece[axis])) {
        result =
            result.without(
                fit,
                Message.format(
                    "With %s points it does not cover the fit range %s as the other records do, so"
                        + " it was left out of that range.",
                    data.length(), fit));
      }
    }
    List<Estimate> estimates = new ArrayList<>();
    for (Estimate estimate : result.estimates()) {
      int[] piece = pieces.getOrDefault(estimate.fit(), Data::shape).apply(data);
      estimates.add(
          Arrays.equals(piece, data.shape())
                  || estimate.isPair()
                  || estimate.curves().q().length < 2
              ? estimate
              : estimate.withWidth(
                  Pieces.meanWidth(
                      analysis,
                      data,
                      piece,
                      result
                          .inferences()
                          .get(result.fits().indexOf(estimate.fit()))
                          .result()
                          .method(estimate.method()))));
    }
    return result.withEstimates(estimates);
  }
}
