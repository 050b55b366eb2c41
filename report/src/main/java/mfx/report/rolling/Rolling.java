package mfx.report.rolling;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import mfx.api.Data;
import mfx.api.Message;
import mfx.api.MethodResult;
import mfx.api.Result;
import mfx.api.Warning;
import mfx.api.Window;
import mfx.report.document.Document;
import mfx.report.document.Landmarks;
import mfx.report.document.Slot;
import mfx.report.document.Tally;
import mfx.simulation.ChangeTest;
import mfx.study.Figures;
import mfx.study.MovingWindows;
import mfx.study.Quantity;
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
  /** The p-values of the tests that h(2) of x, h(2) of y and the mean ρ are constant. */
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
   * @param rows the rows of the file at its two ends, if rows were dropped from undated data
   * @param figures those of xy, or of xx for one series
   * @param h of xy, or of xx for one series
   * @param hurst h(2) of x and, for a pair, of y
   * @param warnings codes
   */
  public record Position(
      int start,
      int end,
      @Nullable String from,
      @Nullable String to,
      int @Nullable [] rows,
      @Nullable Figures figures,
      double[] fit,
      double[] h,
      double @Nullable [] hurst,
      @Nullable Double hError,
      double width,
      double @Nullable [] asymmetry,
      double @Nullable [][] rho,
      List<String> warnings) {
    /** Returns the figures. A file without that key holds some of them under keys of their own. */
    Figures all(Entry entry) {
      if (figures != null) {
        return figures;
      }
      Figures old = Figures.NONE.with(Quantity.WIDTH, width);
      old = entry.q[entry.two()] == 2 ? old.with(Quantity.H, h[entry.two()]) : old;
      old = hError == null ? old : old.with(Quantity.H_ERROR, hError);
      old = asymmetry == null ? old : old.with(Quantity.ASYMMETRY, asymmetry[entry.two()]);
      return rho == null
          ? old
          : old.with(Quantity.RHO, Landmarks.meanRho(entry.q, rho, entry.scales, fit));
    }

    /** Returns the date or the row at which it starts. */
    Object first() {
      return from != null ? from : rows != null ? rows[0] : start;
    }

    /** Returns the date or the row at which it ends. */
    Object last() {
      return to != null ? to : rows != null ? rows[1] : end;
    }
  }

  /**
   * Returns the stored form of some windows. Their analysis lends its threads, since a window's
   * fits are made when they are first read.
   */
  public static Rolling of(Invocation run, MovingWindows found) {
    Data data = found.data();
    List<MovingWindows.Course> passes = found.courses();
    Tally tally = new Tally();
    List<Entry> entries = new ArrayList<>();
    for (MovingWindows.Course pass : passes) {
      List<Window> sound =
          pass.windows().stream().filter(window -> window.result().isPresent()).toList();
      Result first = sound.get(0).result().orElseThrow();
      Position[][] positions = new Position[first.methods().size()][sound.size()];
      found
          .analysis()
          .forEach(
              sound.size(),
              w ->
                  IntStream.range(0, positions.length)
                      .forEach(m -> positions[m][w] = position(data, sound.get(w), m)));
      for (int m = 0; m < positions.length; m++) {
        MethodResult method = first.methods().get(m);
        boolean tested =
            !pass.constancy().isEmpty() && method.method().equals(first.headline().method());
        entries.add(
            new Entry(
                method.method(),
                method.backend(),
                method.device(),
                method.scales().values(),
                method.q(),
                List.of(positions[m]),
                tested ? pass.constancy() : null));
      }
      for (Window window : pass.windows()) {
        tally.add(
            "to "
                + Objects.toString(
                    date(data, window.to() - 1),
                    Integer.toString(
                        rows(data, window) == null ? window.to() : data.row(window.to() - 1))),
            window
                .result()
                .map(Result::warnings)
                .orElseGet(
                    () ->
                        List.of(
                            new Warning(
                                "flat-run",
                                Message.of(
                                    "The window was left out, as ", found.reason(window))))));
      }
    }
    List<Window> windows = passes.get(0).windows();
    List<ChangeTest.Constancy> tests = passes.get(0).constancy();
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
        found.step(),
        Stream.concat(data.warnings().stream(), tally.warnings(windows.size(), "windows").stream())
            .toList(),
        entries,
        passes.size() > 1 ? passes.stream().map(MovingWindows.Course::fit).toList() : null,
        p);
  }

  private static @Nullable String date(Data data, int point) {
    return data.times().length == 0 ? null : data.place(point);
  }

  private static Position position(Data data, Window window, int index) {
    Result result = window.result().orElseThrow();
    MethodResult method = result.methods().get(index);
    Figures figures = Figures.of(method);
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
        rows(data, window),
        figures,
        new double[] {method.fitMin(), method.fitMax()},
        method.xy().h(),
        hurst,
        figures.get(Quantity.H_ERROR),
        figures.get(Quantity.WIDTH),
        method.up().isEmpty() ? null : method.asymmetry(),
        method.isPair() ? method.rho() : null,
        codes);
  }

  /** Returns a window's first and last row, unless they follow from its points or it has dates. */
  private static int @Nullable [] rows(Data data, Window window) {
    int last = data.length() - 1;
    return data.times().length > 0 || (data.row(0) <= 2 && data.row(last) - data.row(0) == last)
        ? null
        : new int[] {data.row(window.from()), data.row(window.to() - 1)};
  }

  @Override
  public List<Data.Origin> origins() {
    return input.origins();
  }

  List<Slot> slots() {
    return Slot.all(results.stream().map(Entry::method).toList(), fits);
  }
}
