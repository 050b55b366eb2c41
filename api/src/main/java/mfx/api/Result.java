package mfx.api;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import mfx.text.MethodName;
import mfx.text.MethodNames;
import mfx.text.Numbers;
import org.jspecify.annotations.Nullable;

/** The analysis of one series or field, or of a pair, by one or more methods. */
public final class Result {
  private final List<MethodResult> methods;
  private final Cross cross;
  private final Mean mean;
  private final List<Warning> dataWarnings;

  private final BoxLayout boxes;

  private Result(
      List<MethodResult> methods,
      Cross cross,
      Mean mean,
      List<Warning> dataWarnings,
      BoxLayout boxes) {
    this.boxes = boxes;
    this.methods = List.copyOf(methods);
    this.cross = cross;
    this.mean = mean;
    this.dataWarnings = List.copyOf(dataWarnings);
  }

  /**
   * Restores a saved result.
   *
   * @param methods what each method found
   * @param cross the form of the cross box value
   * @param mean what was done with the mean
   * @param dataWarnings the warnings about the data
   * @return the result
   * @throws InvalidInputException if there is no method
   */
  public static Result of(
      List<MethodResult> methods, Cross cross, Mean mean, List<Warning> dataWarnings) {
    if (methods.isEmpty()) {
      throw new InvalidInputException("A result needs at least one method.");
    }
    return new Result(methods, cross, mean, dataWarnings, BoxLayout.BOTH);
  }

  /**
   * Records the layout of a restored result's boxes.
   *
   * @param layout the layout of the boxes
   * @return a copy with this layout
   */
  public Result withBoxes(BoxLayout layout) {
    return new Result(methods, cross, mean, dataWarnings, layout);
  }

  /**
   * Replaces the warnings about the data, as a test does when it has settled one of them.
   *
   * @param warnings the new warnings
   * @return a copy with these as its {@link #dataWarnings}
   */
  public Result withDataWarnings(List<Warning> warnings) {
    return new Result(methods, cross, mean, warnings, boxes);
  }

  /** {@return the layout of the boxes} */
  public BoxLayout boxes() {
    return boxes;
  }

  /** {@return what each method found, in the order asked for} */
  public List<MethodResult> methods() {
    return methods;
  }

  /**
   * {@return what one method found}
   *
   * @param name as in {@link Analysis#withMethods}; arguments may be left out if that leaves no
   *     doubt
   * @throws InvalidInputException if no method, or more than one, matches
   */
  public MethodResult method(String name) {
    MethodName wanted = MethodName.parse(name, InvalidInputException::new);
    List<MethodResult> matches = new ArrayList<>();
    List<String> known = new ArrayList<>();
    for (MethodResult method : methods) {
      MethodName ran = MethodName.parse(method.method(), InvalidInputException::new);
      if (ran.hasAllOf(wanted)) {
        if (wanted.hasAllOf(ran)) {
          return method;
        }
        matches.add(method);
      }
      known.add(method.method());
    }
    if (matches.size() != 1) {
      throw InvalidInputException.of(
          "'%s' does not name one of this result's methods: %s.", name, String.join("; ", known));
    }
    return matches.get(0);
  }

  /**
   * {@return the method to quote: DFA or centred DMA if one ran, since off-centre DMA is biased on
   * persistent or drifting data}
   */
  public MethodResult headline() {
    return methods.get(
        methods.size() == 1
            ? 0
            : MethodNames.headline(methods.stream().map(MethodResult::method).toList()));
  }

  /** {@return the length of each axis of the input} */
  public int[] shape() {
    return methods.get(0).setup().shape.clone();
  }

  /** {@return whether the input was a {@link Field}} */
  public boolean isField() {
    return methods.get(0).setup().field;
  }

  /** {@return the form of the cross box value} */
  public Cross cross() {
    return cross;
  }

  /** {@return what was done with the mean} */
  public Mean mean() {
    return mean;
  }

  /** {@return the warnings about the data, whatever the method and the fit} */
  public List<Warning> dataWarnings() {
    return dataWarnings;
  }

  /** {@return every warning: those about the data, then each method's, with its name in front} */
  public List<Warning> warnings() {
    // Methods with the very same complaint share a line.
    Map<Warning, List<String>> raisedBy = new LinkedHashMap<>();
    boolean cycle = dataWarnings.stream().anyMatch(warning -> warning.code().equals("periodic"));
    for (MethodResult method : methods) {
      for (Warning warning : method.warnings()) {
        // A cycle explains the bends, and its cure is another.
        if (!(cycle && warning.code().equals("poor-fit"))) {
          raisedBy
              .computeIfAbsent(warning, key -> new ArrayList<>())
              .add(MethodNames.of(method.method()));
        }
      }
    }
    List<Warning> all = new ArrayList<>(dataWarnings);
    for (Map.Entry<Warning, List<String>> entry : raisedBy.entrySet()) {
      Warning warning = entry.getKey();
      all.add(
          new Warning(
              warning.code(),
              Message.of("[", String.join("; ", entry.getValue()), "] ", warning.content()),
              warning.series()));
    }
    return List.copyOf(all);
  }

  /**
   * {@return this result fitted over another range, without the data}
   *
   * @param fit the new range, in points
   * @throws InvalidInputException if the range holds fewer than two scales, or is a duration that
   *     has not been resolved
   */
  public Result refit(Fit fit) {
    return new Result(
        methods.stream().map(method -> method.refit(fit)).toList(),
        cross,
        mean,
        dataWarnings,
        boxes);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Result result
        && methods.equals(result.methods)
        && cross == result.cross
        && mean == result.mean
        && boxes == result.boxes
        && dataWarnings.equals(result.dataWarnings);
  }

  @Override
  public int hashCode() {
    return methods.hashCode();
  }

  /** Returns a line for each method, and the codes of the warnings. */
  @Override
  public String toString() {
    StringJoiner lines = new StringJoiner("\n  ");
    lines.add(
        String.format(
            "Result of %s%s, warnings %s",
            Numbers.shape(shape()),
            isField() ? " cells" : " points",
            warnings().stream().map(Warning::code).distinct().toList()));
    methods.forEach(method -> lines.add(method.toString()));
    return lines.toString();
  }
}
