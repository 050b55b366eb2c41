package mfx.study;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleConsumer;
import java.util.function.Function;
import mfx.api.Analysis;
import mfx.api.Data;
import mfx.api.InvalidInputException;
import mfx.api.Message;
import mfx.api.Window;
import mfx.simulation.ChangeTest;
import mfx.simulation.SurrogateTest;

/**
 * The results of a moving window.
 *
 * @param data the whole data
 * @param analysis the analysis of each window
 * @param step the points from the start of one window to that of the next
 * @param courses the windows over each fit range
 */
public record MovingWindows(Data data, Analysis analysis, int step, List<Course> courses) {
  /**
   * All the windows over one fit range.
   *
   * @param fit the range as it was asked for
   * @param windows each window, in the order of time
   * @param constancy the tests of whether a figure is constant: for h(2) of x and, for a pair, also
   *     for h(2) of y and for the mean ρ. It is empty if there was no test.
   */
  public record Course(String fit, List<Window> windows, List<ChangeTest.Constancy> constancy) {}

  /**
   * Checks that there is something to show.
   *
   * @param data the whole data
   * @param analysis the analysis of each window
   * @param step the points between windows
   * @param courses the windows over each fit range
   * @throws InvalidInputException if no window has a result
   */
  public MovingWindows {
    List<Window> windows = courses.get(0).windows();
    if (windows.stream().allMatch(window -> window.result().isEmpty())) {
      throw InvalidInputException.of(
          "No window can be analysed.%s",
          windows.isEmpty() ? "" : Message.of(" In the first, ", reason(data, windows.get(0))));
    }
  }

  static MovingWindows run(
      FitRanges ranges, Data data, int window, int step, DoubleConsumer progress) {
    Function<Analysis, SurrogateTest> tests = ranges.tests();
    Analysis own =
        ranges
            .analysis()
            .resolve(data.step())
            .withScalesFor(
                ranges.ranges().stream().map(fit -> fit.resolve(data.step())).toList(), window);
    List<Window> first =
        own.withProgress(tests == null ? progress : share -> {}).rolling(data, window, step);
    List<Course> courses = new ArrayList<>();
    ranges
        .fits()
        .forEach(
            (name, fit) -> {
              List<Window> windows =
                  courses.isEmpty()
                      ? first
                      : first.stream()
                          .map(
                              one ->
                                  new Window(
                                      one.from(),
                                      one.to(),
                                      one.result()
                                          .map(result -> result.refit(fit.resolve(data.step())))))
                          .toList();
              boolean tested =
                  tests != null && first.stream().anyMatch(one -> one.result().isPresent());
              courses.add(
                  new Course(
                      name,
                      windows,
                      !tested
                          ? List.of()
                          : FitRanges.requireEnough(
                                  requireNonNull(tests)
                                      .apply(own.withFit(fit.resolve(data.step()))))
                              .withProgress(
                                  FitRanges.part(progress, courses.size(), ranges.fits().size()))
                              .changes()
                              .constancy(data, windows, step)));
            });
    return new MovingWindows(data, ranges.analysis(), step, List.copyOf(courses));
  }

  /**
   * Explains why a window has no result.
   *
   * @param window one of these windows
   * @return the cause and the cure
   */
  public Message reason(Window window) {
    return reason(data, window);
  }

  private static Message reason(Data data, Window window) {
    try {
      Analysis.defaults().check(data.slice(window.from(), window.to()));
      return Message.of("it was not analysed.");
    } catch (InvalidInputException e) {
      return e.content().plus(" A longer window may help.");
    }
  }
}
