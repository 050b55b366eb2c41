package mfx.report.rolling;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntFunction;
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
import mfx.report.document.Tally;
import mfx.text.Dates;
import org.jspecify.annotations.Nullable;

/** The result of {@code rolling}. */
public record Rolling(
    int schema,
    String kind,
    Invocation run,
    Input input,
    int window,
    int step,
    List<Warning> warnings,
    List<Entry> results)
    implements Document {
  public static Rolling of(Invocation run, Data data, List<Window> windows, int step) {
    long[] times = data.times();
    IntFunction<@Nullable String> date =
        point -> times.length == 0 ? null : Dates.format(times[point]);
    Tally tally = new Tally();
    Map<String, Entry> entries = new LinkedHashMap<>();
    for (Window window : windows) {
      Result result = window.result().orElse(null);
      String from = date.apply(window.from());
      String to = date.apply(window.to() - 1);
      tally.add(
          "to " + Objects.toString(to, Integer.toString(window.to())),
          result != null
              ? result.warnings()
              : List.of(
                  new Warning("flat-run", "The window was left out, as " + reason(data, window))));
      for (int m = 0; result != null && m < result.methods().size(); m++) {
        MethodResult method = result.methods().get(m);
        List<String> codes =
            Stream.concat(result.dataWarnings().stream(), method.warnings().stream())
                .map(Warning::code)
                .distinct()
                .toList();
        entries
            .computeIfAbsent(
                method.method(),
                name ->
                    new Entry(
                        name,
                        method.backend(),
                        method.scales().values(),
                        method.q(),
                        new ArrayList<>()))
            .windows()
            .add(
                new Position(
                    window.from() + 1,
                    window.to(),
                    from,
                    to,
                    new double[] {method.fitMin(), method.fitMax()},
                    method.xy().h(),
                    method.xy().hError(),
                    method.xy().width(),
                    method.up().isEmpty() ? null : method.asymmetry(),
                    method.isPair() ? method.rho() : null,
                    codes));
      }
    }
    List<Warning> warnings =
        Stream.concat(data.warnings().stream(), tally.warnings(windows.size(), "windows").stream())
            .toList();
    return new Rolling(
        SCHEMA,
        "rolling",
        run,
        Input.of(data),
        windows.get(0).to() - windows.get(0).from(),
        step,
        warnings,
        List.copyOf(entries.values()));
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

  /** One method. Windows without a result are left out. */
  public record Entry(
      String method, String backend, double[] scales, double[] q, List<Position> windows) {}

  /**
   * One window.
   *
   * @param start its first point, counted from one
   * @param end its last point
   * @param h of xy, or of xx for one series
   * @param warnings codes
   */
  public record Position(
      int start,
      int end,
      @Nullable String from,
      @Nullable String to,
      double[] fit,
      double[] h,
      @Nullable Double hError,
      double width,
      double @Nullable [] asymmetry,
      double @Nullable [][] rho,
      List<String> warnings) {
    public double meanRho(Entry entry) {
      return rho == null ? Double.NaN : Landmarks.meanRho(entry.q, rho, entry.scales, fit);
    }
  }

  @Override
  public List<Data.Origin> origins() {
    return input.origins();
  }
}
