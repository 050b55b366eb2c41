package mfx.io.series;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import mfx.api.Coordinate;
import mfx.api.Data;
import mfx.api.InvalidInputException;
import mfx.api.Message;
import mfx.io.Reading;
import mfx.io.cells.Hints;
import mfx.threads.Pool;
import org.jspecify.annotations.Nullable;

/**
 * Prepares each series of a file by itself, so that the faults and missing values of one do not
 * touch the others. The series of a wide table or a grid are sorted, cut and joined once for all.
 */
final class Readings {
  /** Fewer series than this are not worth a second thread. */
  private static final int MANY = 256;

  private final Request request;
  private final Hints hints;
  private final ReadingLog log;
  private final @Nullable PartnerSeries partner;

  /** A series that has values, with its place in the file's list and what was found in them. */
  private record Taken(int index, Offer offer, List<Frame> epochs, ReadingLog found) {}

  Readings(Request request, Hints hints, ReadingLog log, @Nullable PartnerSeries partner) {
    this.request = request;
    this.hints = hints;
    this.log = log;
    this.partner = partner;
  }

  /** Returns a reading for each offer. With {@code wide}, the offers share their rows. */
  List<Reading> of(List<Offer> offers, boolean wide) {
    Reading[] readings = new Reading[offers.size()];
    Map<Integer, List<Taken>> batches = new LinkedHashMap<>();
    for (int i = 0; i < readings.length; i++) {
      Offer offer = offers.get(i);
      ReadingLog found = new ReadingLog();
      try {
        List<Frame> epochs = offer.epochs().apply(found);
        if (isEmpty(epochs, !offer.at().isEmpty() && hints.na() == null)) {
          readings[i] =
              new Reading(
                  offer.origin(),
                  null,
                  Message.of("Every value is missing."),
                  offer.at(),
                  !offer.at().isEmpty());
        } else {
          batches
              .computeIfAbsent(wide ? epochs.size() : i, key -> new ArrayList<>())
              .add(new Taken(i, offer, epochs, found));
        }
      } catch (InvalidInputException e) {
        readings[i] = failed(offer, e);
      }
    }
    batches.values().forEach(batch -> prepare(batch, readings));
    return withVariables(offers, readings);
  }

  /**
   * Returns whether a series has no value. In a grid, a cell that only ever holds a usual code has
   * none.
   */
  private static boolean isEmpty(List<Frame> epochs, boolean codeCounts) {
    double first = epochs.get(0).series().get(0).values()[0];
    double code =
        codeCounts && Math.abs(first) > 99 && MissingCodes.isCode(first) ? first : Double.NaN;
    for (Frame epoch : epochs) {
      for (double value : epoch.series().get(0).values()) {
        if (!Double.isNaN(value) && value != code) {
          return false;
        }
      }
    }
    return true;
  }

  private Reading failed(Offer offer, InvalidInputException error) {
    return new Reading(
        offer.origin(), null, log.withOtherTables(error).content(), offer.at(), false);
  }

  /** Prepares series that share their rows. */
  private void prepare(List<Taken> batch, Reading[] readings) {
    ReadingLog shared = log.copy();
    batch.forEach(one -> shared.notes.addAll(one.found.notes));
    Preparation preparation;
    try {
      preparation =
          new Preparation(
              IntStream.range(0, batch.get(0).epochs.size())
                  .mapToObj(epoch -> frames(batch, epoch))
                  .toList(),
              request,
              shared);
    } catch (InvalidInputException e) {
      batch.forEach(one -> readings[one.index] = failed(one.offer, e));
      return;
    }
    IntConsumer task =
        i -> {
          Taken one = batch.get(i);
          ReadingLog own = shared.copy();
          if (one.found.hasWarnings()) {
            one.found.warnings().forEach(own::add);
          }
          try {
            Data data =
                preparation.prepare(
                    partner == null ? new int[] {i} : new int[] {i, batch.size()}, own);
            readings[one.index] =
                new Reading(one.offer.origin(), data, null, one.offer.at(), false);
          } catch (InvalidInputException e) {
            readings[one.index] = failed(one.offer, e);
          }
        };
    new Pool(batch.size() < MANY ? 1 : request.threads, null, () -> false)
        .forEach(batch.size(), () -> task);
  }

  private List<Frame> frames(List<Taken> batch, int epoch) {
    Frame all = Frame.beside(batch.stream().map(one -> one.epochs.get(epoch)).toList());
    return partner == null ? List.of(all) : List.of(all, partner.frame);
  }

  /**
   * If the cells are those of several arrays, puts the array's name in front of each cell's
   * coordinates.
   */
  private static List<Reading> withVariables(List<Offer> offers, Reading[] readings) {
    List<String> arrays =
        offers.stream()
            .filter(offer -> !offer.at().isEmpty())
            .map(Offer::variable)
            .distinct()
            .toList();
    for (int i = 0; arrays.size() > 1 && i < readings.length; i++) {
      Reading one = readings[i];
      int index = arrays.indexOf(offers.get(i).variable());
      if (!one.at().isEmpty()) {
        Coordinate array =
            new Coordinate("variable", index, arrays.size(), index + 1, arrays.get(index));
        readings[i] =
            new Reading(
                one.origin(),
                one.data(),
                one.problem(),
                Stream.concat(Stream.of(array), one.at().stream()).toList(),
                one.isEmpty());
      }
    }
    return List.of(readings);
  }
}
