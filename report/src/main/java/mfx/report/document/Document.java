package mfx.report.document;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import mfx.api.BoxLayout;
import mfx.api.Cross;
import mfx.api.Data;
import mfx.api.Fit;
import mfx.api.Mean;
import mfx.api.Settings;
import mfx.api.Warning;
import mfx.text.Dates;
import mfx.text.Version;
import mfx.text.Words;
import org.jspecify.annotations.Nullable;

/** A result as JSON stores it. Each kind is a record whose components are its keys. */
public interface Document {
  /** The version of the JSON format. */
  int SCHEMA = 1;

  String kind();

  Invocation run();

  List<Warning> warnings();

  /** Returns where the data came from. */
  List<Data.Origin> origins();

  /**
   * How a command was run.
   *
   * @param command its arguments; none for a call of the library
   * @param fit as it was asked for
   * @param refit the fit that {@code mfx report} applied later, if any
   */
  record Invocation(
      String version,
      List<String> command,
      String cross,
      String mean,
      String fit,
      long seed,
      @Nullable String refit,
      @Nullable String boxes) {
    public static Invocation of(Cross cross, Mean mean, Fit fit, BoxLayout boxes, long seed) {
      return new Invocation(
          Version.current(),
          List.of(),
          Words.of(cross),
          Words.of(mean),
          fit.toString(),
          seed,
          null,
          boxes == BoxLayout.BOTH ? null : Words.of(boxes));
    }

    public static Invocation of(Settings settings) {
      return of(settings.cross(), settings.mean(), settings.fit(), settings.boxes(), 1);
    }

    public Invocation by(List<String> words, long givenSeed) {
      return new Invocation(version, List.copyOf(words), cross, mean, fit, givenSeed, refit, boxes);
    }

    public Invocation refitted(Fit other) {
      return new Invocation(version, command, cross, mean, fit, seed, other.toString(), boxes);
    }
  }

  /**
   * The data that were analysed.
   *
   * @param length points or cells, after the transform
   * @param rows rows used, before the transform
   * @param rowsOutside how many of those dropped lie outside the span that the series share
   * @param unit what one point is in time, in the plural, if that is one day, month or the like
   * @param step the seconds between points, where they are known and even
   * @param preparation the steps before the analysis that a methods paragraph repeats
   * @param segments the number of unbroken stretches, if there are several
   * @param warnings those that do not depend on the method or the fit
   */
  record Input(
      int length,
      int[] shape,
      List<Data.Origin> series,
      @Nullable List<Data.Origin> controls,
      @Nullable String from,
      @Nullable String to,
      int rows,
      int rowsDropped,
      @Nullable Integer rowsOutside,
      @Nullable String unit,
      String transform,
      String missing,
      @Nullable List<String> notes,
      @Nullable Double step,
      @Nullable List<String> preparation,
      @Nullable Integer segments,
      List<Warning> warnings) {
    public static Input of(Data data) {
      Data.History history = data.history();
      return new Input(
          data.length(),
          data.shape(),
          data.origins(),
          data.controls().isPresent() ? data.controls().orElseThrow().origins() : null,
          history.from(),
          history.to(),
          history.rows(),
          history.rowsDropped(),
          data.rowsOutside(),
          Dates.unit(data.times()),
          history.transform(),
          history.missing(),
          history.notes().isEmpty() ? null : history.notes(),
          data.step().isPresent() ? data.step().getAsDouble() : null,
          data.preparation().isEmpty() ? null : data.preparation(),
          data.segments().length > 1 ? data.segments().length : null,
          data.warnings());
    }

    /** Returns the input of data that are known only by their shape. */
    public static Input of(int[] shape, List<Data.Origin> series) {
      return new Input(
          Arrays.stream(shape).reduce(1, Math::multiplyExact),
          shape,
          series,
          null,
          null,
          null,
          shape[0],
          0,
          null,
          null,
          "none",
          "error",
          null,
          null,
          null,
          null,
          List.of());
    }

    /** Returns the unit in which sentences and plots give scales. */
    public ScaleUnit scaleUnit() {
      return shape.length > 1
          ? new ScaleUnit("cells", 1)
          : step != null
              ? ScaleUnit.ofStep(step, unit)
              : unit != null ? new ScaleUnit(unit, 1) : ScaleUnit.POINTS;
    }

    /** Returns the series and the controls. */
    public List<Data.Origin> origins() {
      List<Data.Origin> all = new ArrayList<>(series);
      all.addAll(Objects.requireNonNullElse(controls, List.of()));
      return all;
    }

    public Input with(List<Warning> others) {
      return new Input(
          length,
          shape,
          series,
          controls,
          from,
          to,
          rows,
          rowsDropped,
          rowsOutside,
          unit,
          transform,
          missing,
          notes,
          step,
          preparation,
          segments,
          others);
    }
  }
}
