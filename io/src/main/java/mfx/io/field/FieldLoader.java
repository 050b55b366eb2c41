package mfx.io.field;

import static mfx.api.Advice.option;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import mfx.api.Coordinate;
import mfx.api.Data;
import mfx.api.InvalidInputException;
import mfx.api.Message;
import mfx.io.Reading;
import mfx.io.array.ArrayFile;
import mfx.io.array.Dimension;
import mfx.io.array.ImageFile;
import mfx.io.array.Variable;
import mfx.io.array.Variables;
import mfx.io.cells.Hints;
import mfx.io.container.ByteSource;
import mfx.io.container.InputLimits;
import mfx.io.series.ReadingLog;
import mfx.io.series.Request;
import mfx.text.Numbers;
import mfx.text.Words;
import org.jspecify.annotations.Nullable;

/** Opens files of fields, and chooses among their channels. An instance serves one read. */
public final class FieldLoader {
  private static final List<String> COLOURS = List.of("red", "green", "blue");

  private final Request request;
  private final Hints hints;
  private final ReadingLog log = new ReadingLog();

  public FieldLoader(Request request, Hints hints) {
    this.request = request;
    this.hints = hints;
  }

  /** Opens an array, whose format is recognised by its content. */
  private ArrayFile open(ByteSource source, @Nullable String... wanted) {
    List<Variable> variables = Variables.of(source);
    ArrayFile array =
        variables != null
            ? new VariableFile(
                source.name(), variables, Stream.of(wanted).filter(Objects::nonNull).toList(), log)
            : ImageFile.matches(source)
                ? new ImageFile(source)
                : GridFile.open(source, hints, request.threads, log);
    if (variables != null || array instanceof ImageFile) {
      hints.requireNoLines(source.name());
      if (!(array instanceof ImageFile image && image.hasPages())) {
        log.notes.addAll(source.unusedPart());
      }
    }
    InputLimits.checkMemory(
        "Fields of the shape " + Arrays.toString(array.shape()),
        Arrays.stream(array.shape())
            .asDoubleStream()
            .reduce(request.y == null ? 8 : 16, (a, b) -> a * b));
    return array;
  }

  /** Reads one field or two channels from one file, or a field from each of two. */
  public Data load(List<ByteSource> files) {
    try {
      return FieldPreparation.of(layers(files), request, hints, log);
    } catch (InvalidInputException e) {
      throw log.withOtherTables(e);
    }
  }

  private List<Layer> layers(List<ByteSource> files) {
    ByteSource first = files.get(0);
    ArrayFile x = files.size() == 1 ? open(first, request.x, request.y) : open(first, request.x);
    if (files.size() == 1 && request.y == null) {
      return List.of(layer(first, x, channel(first, x, request.x, "x")));
    }
    ByteSource second = files.get(files.size() - 1);
    ArrayFile y = files.size() == 1 ? x : open(second, request.y);
    String xChannel = channel(first, x, request.x, "x");
    String yChannel = channel(second, y, request.y, "y");
    Layer mine = layer(first, x, xChannel);
    return List.of(mine, MapAlignment.align(mine, layer(second, y, yChannel), log));
  }

  private Layer layer(ByteSource source, ArrayFile array, String channel) {
    double[] cells = array.read(channel);
    source.warnings.forEach(log::add);
    Data.Origin origin =
        source.isInMemory()
            ? new Data.Origin("", channel.isEmpty() ? source.name() : channel, null)
            : new Data.Origin(source.name(), channel, source.checksum());
    return new Layer(
        origin,
        array.shape(),
        array.axes(),
        cells,
        array.noData(),
        cell -> array instanceof GridFile grid ? grid.place(cell) : origin.label());
  }

  /**
   * Returns the channels that hold different pictures. A grey picture that was saved in colour has
   * one.
   */
  private List<String> distinctChannels(ByteSource source, ArrayFile array) {
    List<String> channels = array.channels();
    if (!(array instanceof ImageFile) || !channels.containsAll(COLOURS)) {
      return channels.isEmpty() ? List.of("") : channels;
    }
    double[] red = array.read("red");
    if (Arrays.equals(red, array.read("green")) && Arrays.equals(red, array.read("blue"))) {
      log.notes.add(source.name() + " is grey, since its three colours are equal.");
      return List.of("red");
    }
    return COLOURS;
  }

  /** Returns the channel that the option x or y asks for, or the only one. */
  private String channel(
      ByteSource source, ArrayFile array, @Nullable String wanted, String option) {
    List<String> channels = array.channels();
    if (channels.isEmpty() && wanted != null) {
      throw InvalidInputException.of(
          "%s has only one channel. Leave out %s; for a pair, give two files.",
          source.name(), option(option));
    }
    for (int i = 0; i < channels.size(); i++) {
      if (channels.get(i).equalsIgnoreCase(wanted) || Integer.toString(i + 1).equals(wanted)) {
        return channels.get(i);
      }
    }
    List<String> distinct = wanted == null ? distinctChannels(source, array) : List.of();
    if (distinct.size() == 1) {
      return distinct.get(0);
    }
    if (wanted != null) {
      throw InvalidInputException.of(
          "%s has no channel '%s'. Give the name or number of one of: %s.",
          source.name(), wanted, String.join(", ", channels));
    }
    throw InvalidInputException.of(
        "%s has the channels %s. Choose one using %s, or a pair using %s and %s.",
        source.name(), String.join(", ", channels), option(option), option("x"), option("y"));
  }

  /**
   * Reads every field of a file by itself: each channel unless one is chosen, and each slice if an
   * axis is.
   */
  public List<Reading> each(ByteSource source) {
    ArrayFile array = open(source, request.x, request.y);
    if (request.x != null && array.channels().isEmpty()) {
      throw InvalidInputException.of(
          "%s has only one channel. Leave out %s.",
          source.name(), option("columns").inJava("withX"));
    }
    int axis = request.along == null ? -1 : axis(source, array, request.along);
    List<List<String>> choices =
        request.y != null
            ? List.of(
                List.of(
                    channel(source, array, request.x, "x"), channel(source, array, request.y, "y")))
            : request.x != null
                ? List.of(List.of(channel(source, array, request.x, "x")))
                : distinctChannels(source, array).stream().map(List::of).toList();
    List<Reading> readings = new ArrayList<>();
    for (List<String> channels : choices) {
      List<Layer> layers = channels.stream().map(channel -> layer(source, array, channel)).toList();
      if (axis < 0) {
        readings.add(reading(layers, List.of()));
        continue;
      }
      Dimension along =
          array.axes().isEmpty()
              ? Dimension.numbered(axis, array.shape()[axis])
              : array.axes().get(axis);
      for (int index = 0; index < along.length(); index++) {
        Coordinate at = along.at(index);
        readings.add(
            reading(layers.stream().map(layer -> layer.slice(axis, at)).toList(), List.of(at)));
      }
    }
    return readings;
  }

  private static int axis(ByteSource source, ArrayFile array, String word) {
    int rank = array.shape().length;
    int axis =
        array instanceof VariableFile variables
            ? variables.axisNamed(word)
            : word.matches("[1-9]") ? Integer.parseInt(word) - 1 : -1;
    if (axis < 0 || axis >= rank || rank < 3) {
      throw InvalidInputException.of(
          "%s has the shape %s%s, and so no images along an axis '%s'. Give %s the name or number"
              + " of one of at least three axes, or leave it out.",
          source.name(),
          Numbers.shape(array.shape()),
          array.axes().isEmpty()
              ? ""
              : " (" + Words.list(array.axes().stream().map(Dimension::name).toList(), 8) + ")",
          word,
          option("along"));
    }
    return axis;
  }

  private Reading reading(List<Layer> layers, List<Coordinate> at) {
    Layer first = layers.get(0);
    if (Arrays.stream(first.cells())
        .allMatch(cell -> Double.isNaN(cell) || cell == first.noData())) {
      return new Reading(
          first.origin(), null, Message.of("Every value is missing."), at, !at.isEmpty());
    }
    try {
      return new Reading(
          first.origin(), FieldPreparation.of(layers, request, hints, log.copy()), null, at, false);
    } catch (InvalidInputException e) {
      return new Reading(first.origin(), null, e.content(), at, false);
    }
  }
}
