package mfx.report.each;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToIntFunction;
import mfx.api.Coordinate;
import mfx.api.Data;
import mfx.api.Message;
import mfx.api.Warning;
import mfx.report.document.Inline;
import mfx.report.single.Findings;
import mfx.simulation.Question;
import mfx.study.SubjectResult;
import org.jspecify.annotations.Nullable;

/**
 * One subject as JSON stores it. It has findings, or an error, or is an empty cell of a grid.
 *
 * @param at its coordinate on each other axis of its array, by the axis's name
 * @param index its position on each of those axes, counted from one
 */
public record StoredSubject(
    String file,
    String column,
    @Nullable String sha256,
    @Nullable Map<String, Object> at,
    int @Nullable [] index,
    @Nullable String group,
    @Nullable Message error,
    @Nullable Boolean empty,
    @Inline @Nullable Findings findings) {
  static StoredSubject of(SubjectResult row, @Nullable String group, @Nullable Findings findings) {
    Map<String, Object> at = new LinkedHashMap<>();
    row.at().forEach(place -> at.put(place.axis(), shown(place)));
    Data.Origin origin = row.origin();
    return new StoredSubject(
        origin.file(),
        origin.column(),
        origin.sha256(),
        at.isEmpty() ? null : at,
        at.isEmpty() ? null : row.at().stream().mapToInt(place -> place.index() + 1).toArray(),
        group,
        row.error(),
        row.isEmpty() ? true : null,
        findings);
  }

  Data.Origin origin() {
    return new Data.Origin(file, column, sha256);
  }

  /** Returns the row of this subject, given the length of each axis of its array. */
  SubjectResult restore(ToIntFunction<String> lengths) {
    List<Coordinate> places = new ArrayList<>();
    if (at != null && index != null) {
      int[] positions = index;
      at.forEach(
          (axis, value) -> {
            int position = positions[places.size()];
            places.add(
                new Coordinate(
                    axis,
                    position - 1,
                    lengths.applyAsInt(axis),
                    value instanceof Double number ? number : position,
                    value instanceof String label ? label : null));
          });
    }
    return findings == null
        ? new SubjectResult(origin(), places, 0, List.of(), List.of(), List.of(), error)
        : new SubjectResult(
            origin(),
            places,
            findings.input().length(),
            findings.estimates(),
            findings.warnings(),
            findings.byFit().stream()
                .flatMap(one -> one.doubts(Question.MEMORY).stream())
                .map(Warning::code)
                .distinct()
                .toList(),
            null);
  }

  /** Returns a coordinate as tables and JSON show it: its label, or else its number. */
  static Object shown(Coordinate place) {
    return place.label() != null ? place.label() : place.value();
  }
}
