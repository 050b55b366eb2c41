package mfx.study;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleConsumer;
import mfx.api.Analysis;
import mfx.api.Data;
import mfx.api.InvalidInputException;
import mfx.api.Message;
import mfx.api.Warning;
import org.jspecify.annotations.Nullable;

/** Analyses many subjects. Those of one shape go to the backend in batches, a batch to a thread. */
final class SubjectRunner {
  /** A batch holds at most this many points, so that it stays in the processor's cache. */
  private static final int BATCH_POINTS = 1 << 17;

  private static final int LARGEST_BATCH = 128;

  /** Above this many subjects, whole results are kept only if tests make them costly to repeat. */
  private static final int MOST_KEPT = 500;

  private final CommonRanges common;
  private final DoubleConsumer progress;

  SubjectRunner(CommonRanges common, DoubleConsumer progress) {
    this.common = common;
    this.progress = progress;
  }

  SubjectTable run(List<Subject> subjects) {
    SubjectResult[] rows = new SubjectResult[subjects.size()];
    Analysis analysis = common.ranges().analysis();
    boolean keep = subjects.size() <= MOST_KEPT || common.ranges().tests() != null;
    SeriesResult[] kept = new SeriesResult[keep ? subjects.size() : 0];
    List<List<Integer>> batches = batches(subjects);
    Analysis own =
        batches.size() < analysis.settings().threads() ? analysis : analysis.withThreads(1);
    Arrays.setAll(rows, i -> failed(subjects.get(i), subjects.get(i).error()));
    int total = batches.stream().mapToInt(List::size).sum();
    int[] done = {0};
    analysis.forEach(
        batches.size(),
        b -> {
          List<Integer> batch = batches.get(b);
          List<SeriesResult> together =
              together(
                  own, batch.stream().map(i -> requireNonNull(subjects.get(i).data())).toList());
          for (int k = 0; k < batch.size(); k++) {
            int i = batch.get(k);
            try {
              SeriesResult result =
                  together.isEmpty()
                      ? common.analyze(own, requireNonNull(subjects.get(i).data()))
                      : together.get(k);
              rows[i] = row(subjects.get(i), result);
              if (keep) {
                kept[i] = result;
              }
            } catch (InvalidInputException e) {
              rows[i] = failed(subjects.get(i), e.content());
            }
          }
          synchronized (done) {
            done[0] += batch.size();
            progress.accept(done[0] / (double) total);
          }
        });
    requireOneResult(subjects, List.of(rows));
    Analysis single = analysis.withThreads(1).withCancellation(() -> false);
    return new SubjectTable(
        subjects,
        List.of(rows),
        List.copyOf(common.ranges().fits().keySet()),
        analysis.settings(),
        i -> keep ? kept[i] : common.analyze(single, requireNonNull(subjects.get(i).data())));
  }

  /** Returns the results of a batch, or none if its subjects must be analysed one by one. */
  private List<SeriesResult> together(Analysis analysis, List<Data> batch) {
    try {
      return batch.size() == 1 ? List.of() : common.analyzeAll(analysis, batch);
    } catch (InvalidInputException e) {
      // Each subject's own analysis tells which of them is at fault.
      return List.of();
    }
  }

  /** Returns the indexes of the subjects that have data, in batches that can share one job. */
  private List<List<Integer>> batches(List<Subject> subjects) {
    List<List<Integer>> batches = new ArrayList<>();
    Map<List<Object>, List<Integer>> open = new HashMap<>();
    for (int i = 0; i < subjects.size(); i++) {
      Data data = subjects.get(i).data();
      if (data == null) {
        continue;
      }
      boolean alone =
          common.ranges().tests() != null
              || data.isField()
              || data.controls().isPresent()
              || data.segments().length > 1;
      int size = alone ? 1 : Math.min(LARGEST_BATCH, BATCH_POINTS / Math.max(1, data.length()));
      List<Object> kind = List.of(data.length(), data.values().size(), data.step(), alone);
      List<Integer> batch = open.get(kind);
      if (batch == null || batch.size() >= size) {
        batch = new ArrayList<>();
        batches.add(batch);
        open.put(kind, batch);
      }
      batch.add(i);
    }
    return batches;
  }

  private static SubjectResult row(Subject subject, SeriesResult result) {
    List<Warning> warnings = result.warnings();
    return new SubjectResult(
        subject.origin(),
        subject.at(),
        result.data().length(),
        result.estimates(),
        warnings,
        warnings.isEmpty() ? List.of() : result.doubts(),
        null);
  }

  private static SubjectResult failed(Subject subject, @Nullable Message error) {
    return new SubjectResult(
        subject.origin(), subject.at(), 0, List.of(), List.of(), List.of(), error);
  }

  private static void requireOneResult(List<Subject> subjects, List<SubjectResult> rows) {
    // The error of a whole file that could not be read already names that file.

    if (rows.stream().allMatch(row -> row.estimates().isEmpty())) {
      throw InvalidInputException.of(
          "No series could be analysed. %s",
          rows.stream()
              .filter(row -> row.error() != null)
              .findFirst()
              .map(
                  row ->
                      subjects.get(rows.indexOf(row)).data() == null
                              && row.origin().column().isEmpty()
                          ? requireNonNull(row.error())
                          : Message.of(row.origin().label(), ": ", row.error()))
              .orElse(
                  Message.of(
                      rows.isEmpty()
                          ? "Give at least one."
                          : "Every cell is empty. Check the variable.")));
    }
  }
}
