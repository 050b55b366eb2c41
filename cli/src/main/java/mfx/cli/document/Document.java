package mfx.cli.document;

import java.util.List;
import mfx.api.Warning;
import org.jspecify.annotations.Nullable;

/** What a command found. */
public sealed interface Document permits Study, Matrix, Rolling, Reproduction {
  /** The version of the JSON format. */
  int SCHEMA = 1;

  Invocation run();

  List<Warning> warnings();

  /**
   * How a command was run.
   *
   * @param command its arguments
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
      @Nullable String refit) {}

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
      List<Origin> series,
      @Nullable String from,
      @Nullable String to,
      int rows,
      int rowsDropped,
      String transform,
      String missing,
      List<Warning> warnings) {
    public Input with(List<Warning> others) {
      return new Input(
          length, shape, series, from, to, rows, rowsDropped, transform, missing, others);
    }
  }

  /** Where a series or field came from; the column is empty for a whole array. */
  record Origin(String file, String column, @Nullable String sha256) {
    public String label() {
      return column.isEmpty() ? file : column + " in " + file;
    }
  }
}
