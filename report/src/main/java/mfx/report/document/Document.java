package mfx.report.document;

import java.util.List;
import mfx.api.Cross;
import mfx.api.Data;
import mfx.api.Fit;
import mfx.api.Mean;
import mfx.api.Warning;
import mfx.text.Version;
import mfx.text.Words;
import org.jspecify.annotations.Nullable;

/** A result as it is stored: a record whose components are its JSON keys. */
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
      @Nullable String refit) {
    public static Invocation of(Cross cross, Mean mean, Fit fit, long seed) {
      return new Invocation(
          Version.current(),
          List.of(),
          Words.of(cross),
          Words.of(mean),
          fit.toString(),
          seed,
          null);
    }

    public Invocation by(List<String> words, long givenSeed) {
      return new Invocation(version, List.copyOf(words), cross, mean, fit, givenSeed, refit);
    }

    public Invocation refitted(Fit other) {
      return new Invocation(version, command, cross, mean, fit, seed, other.toString());
    }
  }

  /**
   * The data that were analysed.
   *
   * @param length points or cells, after the transform
   * @param rows rows used, before the transform
   * @param warnings those that do not depend on the method or the fit
   */
  record Input(
      int length,
      int[] shape,
      List<Data.Origin> series,
      @Nullable String from,
      @Nullable String to,
      int rows,
      int rowsDropped,
      String transform,
      String missing,
      @Nullable List<String> notes,
      List<Warning> warnings) {
    public static Input of(Data data) {
      Data.History history = data.history();
      return new Input(
          data.length(),
          data.shape(),
          data.origins(),
          history.from(),
          history.to(),
          history.rows(),
          history.rowsDropped(),
          history.transform(),
          history.missing(),
          history.notes().isEmpty() ? null : history.notes(),
          data.warnings());
    }

    public Input with(List<Warning> others) {
      return new Input(
          length, shape, series, from, to, rows, rowsDropped, transform, missing, notes, others);
    }
  }
}
