package mfx.io.series;

import static mfx.api.Advice.option;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import mfx.api.Coordinate;
import mfx.api.Data;
import mfx.api.InvalidInputException;
import mfx.io.array.Dimension;
import mfx.io.layout.Heading;

/** Merges the series along one axis into the epochs of one series. */
final class Pooling {
  /** The words for the axis across the columns of a table. */
  private static final Set<String> ACROSS_COLUMNS = Set.of("2", "columns");

  private Pooling() {}

  /**
   * Returns a series for each place on the remaining axes. The columns of a plain table all become
   * one series.
   */
  static List<Offer> of(List<Offer> offers, String axis, SeriesFile file) {
    Map<List<Object>, List<Offer>> byPlace = new LinkedHashMap<>();
    for (Offer offer : offers) {
      Heading.ArrayPart part = offer.part();
      if (part != null && part.pooled() >= 0) {
        byPlace
            .computeIfAbsent(List.of(part.variable(), remaining(part)), key -> new ArrayList<>())
            .add(offer);
      } else {
        byPlace.put(List.of(byPlace.size()), List.of(offer));
      }
    }
    if (byPlace.size() < offers.size()) {
      return byPlace.values().stream()
          .map(epochs -> epochs.size() == 1 ? epochs.get(0) : merged(epochs, file))
          .toList();
    }
    if (offers.size() > 1
        && ACROSS_COLUMNS.contains(axis)
        && offers.stream().allMatch(offer -> offer.at().isEmpty())) {
      return List.of(merged(offers, file));
    }
    throw InvalidInputException.of(
        "%s has no axis '%s' with several series along it. Give %s another axis of the array, the"
            + " name of a column that numbers the epochs, or 2 for the columns of a table.",
        file.table.label(), axis, option("pool"));
  }

  private static List<Coordinate> remaining(Heading.ArrayPart part) {
    List<Coordinate> at = new ArrayList<>(part.at());
    at.remove(part.pooled());
    return at;
  }

  private static Offer merged(List<Offer> epochs, SeriesFile file) {
    Heading.ArrayPart first = epochs.get(0).part();
    Heading.ArrayPart part =
        first == null || first.pooled() < 0
            ? null
            : new Heading.ArrayPart(first.variable(), first.purpose(), remaining(first), -1, true);
    List<Coordinate> at =
        part == null ? List.of() : part.at().stream().filter(one -> one.length() > 1).toList();
    String label = at.size() == 1 ? at.get(0).label() : null;
    String name =
        ((part == null ? "" : part.variable())
                + " "
                + (label != null
                    ? label
                    : at.stream().map(Dimension::text).collect(Collectors.joining(" "))))
            .strip();
    Data.Origin origin = file.origin(name.isEmpty() ? "pooled" : name);
    return new Offer(
        origin,
        part,
        log -> epochs.stream().map(epoch -> renamed(epoch.frame(log), origin)).toList());
  }

  private static Frame renamed(Frame frame, Data.Origin origin) {
    Frame.Series series = frame.series().get(0);
    return new Frame(
        frame.label(),
        List.of(new Frame.Series(series.heading(), origin, series.values(), series.lines())),
        frame.axis(),
        frame.blankLines());
  }

  /**
   * Returns the pooled series that a word means: by its name, its array, one of its labels, or its
   * number from 1.
   */
  static List<Offer> named(List<Offer> pooled, String word, SeriesFile file) {
    List<Offer> found =
        IntStream.range(0, pooled.size())
            .filter(
                i ->
                    word.equals(Integer.toString(i + 1))
                        || word.equalsIgnoreCase(pooled.get(i).origin().column())
                        || word.equalsIgnoreCase(pooled.get(i).variable())
                        || pooled.get(i).at().stream()
                            .anyMatch(at -> word.equalsIgnoreCase(at.label())))
            .mapToObj(pooled::get)
            .toList();
    if (found.isEmpty()) {
      throw InvalidInputException.of(
          "Once pooled, %s has no series '%s'. Give the name or number of one of: %s.",
          file.table.label(), word, Offer.list(pooled));
    }
    return found;
  }
}
