package mfx.report.rolling;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import mfx.api.Advice;
import mfx.api.Analysis;
import mfx.api.Data;
import mfx.api.InvalidInputException;
import mfx.api.MethodResult;
import mfx.api.Result;
import mfx.api.Warning;
import mfx.api.Window;
import mfx.report.document.Document;
import mfx.report.document.Landmarks;
import mfx.report.document.Slot;
import mfx.report.document.Tally;
import mfx.simulation.ChangeTest;
import org.jspecify.annotations.Nullable;

/**
 * The result of {@code rolling}.
 *
 * @param results for each fit range in turn, an entry for each method
 * @param fits the ranges as they were asked for, if there are several
 * @param constancy the p-values over the first range, if there was a test
 */
public record Rolling(
    int schema,
    String kind,
    Invocation run,
    Input input,
    int window,
    int step,
    List<Warning> warnings,
    List<Entry> results,
    @Nullable List<String> fits,
    @Nullable PValues constancy)
    implements Document {
  /** Whether h(2) of x, h(2) of y and the mean ρ are constant. */
  public record PValues(double x, @Nullable Double y, @Nullable Double rho) {}

  /**
   * One method over one fit range. Windows without a result are left out.
   *
   * @param constancy for the headline method after a test: of x, and for a pair of y and ρ
   */
  public record Entry(
      String method,
      String backend,
      @Nullable String device,
      double[] scales,
      double[] q,
      List<Position> windows,
      @Nullable List<ChangeTest.Constancy> constancy) {
    int two() {
      return Landmarks.nearest(q, 2);
    }
  }

  /**
   * One window.
   *
   * @param start its first point, counted from one
   * @param end its last point
   * @param h of xy, or of xx for one series
   * @param hurst h(2) of x and, for a pair, of y
   * @param warnings codes
   */
  public record Position(
      int start,
      int end,
      @Nullable String from,
      @Nullable String to,
      double[] fit,
      double[] h,
      double @Nullable [] hurst,
      @Nullable Double hError,
      double width,
      double @Nullable [] asymmetry,
      double @Nullable [][] rho,
      List<String> warnings) {
    public double meanRho(Entry entry) {
      return rho == null ? Double.NaN : Landmarks.meanRho(entry.q, rho, entry.scales, fit);
    }
  }

  /** The windows over one fit range, with the tests of their constancy or none. */
  public record Pass(String fit, List<Window> windows, List<ChangeTest.Constancy> constancy) {}

  /**
   * Returns the stored form of some passes. The analysis lends its threads, since a window's fits
   * are made when they are first read.
   */
  public static Rolling of(
      Invocation run, Data data, List<Pass> passes, int step, Analysis threads) {
    Tally tally = new Tally();
    List<Entry> entries = new ArrayList<>();
    for (Pass pass : passes) {
      List<Window> sound =
          pass.windows.stream().filter(window -> window.result().isPresent()).toList();
      Result first = sound.get(0).result().orElseThrow();
      Position[][] positions = new Position[first.methods().size()][sound.size()];
      threads.forEach(
          sound.size(),
          w ->
              IntStream.range(0, positions.length)
                  .forEach(m -> positions[m][w] = position(data, sound.get(w), m)));
      for (int m = 0; m < positions.length; m++) {
        MethodResult method = first.methods().get(m);
        boolean tested =
            !pass.constancy.isEmpty() && method.method().equals(first.headline().method());
        entries.add(
            new Entry(
                method.method(),
                method.backend(),
                method.device(),
                method.scales().values(),
                method.q(),
                List.of(positions[m]),
                tested ? pass.constancy : null));
      }
      for (Window window : pass.windows) {
        tally.add(
            "to " + Objects.toString(date(data, window.to() - 1), Integer.toString(window.to())),
            window
                .result()
                .map(Result::warnings)
                .orElseGet(
                    () ->
                        List.of(
                            new Warning(
                                "flat-run",
                                "The window was left out, as " + reason(data, window)))));
      }
    }
    List<Window> windows = passes.get(0).windows;
    List<ChangeTest.Constancy> tests = passes.get(0).constancy;
    PValues p =
        tests.isEmpty()
            ? null
            : tests.size() == 1
                ? new PValues(tests.get(0).p(), null, null)
                : new PValues(tests.get(0).p(), tests.get(1).p(), tests.get(2).p());
    return new Rolling(
        SCHEMA,
        "rolling",
        run,
        Input.of(data),
        windows.get(0).to() - windows.get(0).from(),
        step,
        Stream.concat(data.warnings().stream(), tally.warnings(windows.size(), "windows").stream())
            .toList(),
        entries,
        passes.size() > 1 ? passes.stream().map(Pass::fit).toList() : null,
        p);
  }

  private static @Nullable String date(Data data, int point) {
    return data.times().length == 0 ? null : data.place(point);
  }

  private static Position position(Data data, Window window, int index) {
    Result result = window.result().orElseThrow();
    MethodResult method = result.methods().get(index);
    double[] hurst =
        method.isPair()
            ? new double[] {method.xx().hurst(), method.yy().hurst()}
            : new double[] {method.xx().hurst()};
    List<String> codes =
        Stream.concat(result.dataWarnings().stream(), method.warnings().stream())
            .map(Warning::code)
            .distinct()
            .toList();
    return new Position(
        window.from() + 1,
        window.to(),
        date(data, window.from()),
        date(data, window.to() - 1),
        new double[] {method.fitMin(), method.fitMax()},
        method.xy().h(),
        hurst,
        method.xy().hError(),
        method.xy().width(),
        method.up().isEmpty() ? null : method.asymmetry(),
        method.isPair() ? method.rho() : null,
        codes);
  }

  /** Returns why a window has no result. */
  public static String reason(Data data, Window window) {
    try {
      Analysis.defaults().check(data.slice(window.from(), window.to()));
      return "it was not analysed.";
    } catch (InvalidInputException e) {
      return e.message(Advice::toString) + " A longer window may help.";
    }
  }

  @Override
  public List<Data.Origin> origins() {
    return input.origins();
  }

  List<Slot> slots() {
    return Slot.all(results.stream().map(Entry::method).toList(), fits);
  }
}
