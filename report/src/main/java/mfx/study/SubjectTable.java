package mfx.study;

import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import mfx.api.Settings;
import mfx.text.MethodNames;

/**
 * The results of many subjects, with a row for each. A row holds few numbers, so that a large grid
 * fits in memory.
 */
public final class SubjectTable {
  private final List<Subject> subjects;
  private final List<SubjectResult> rows;
  private final List<String> fits;
  private final Settings settings;
  private final IntFunction<SeriesResult> details;

  SubjectTable(
      List<Subject> subjects,
      List<SubjectResult> rows,
      List<String> fits,
      Settings settings,
      IntFunction<SeriesResult> details) {
    this.subjects = List.copyOf(subjects);
    this.rows = List.copyOf(rows);
    this.fits = fits;
    this.settings = settings;
    this.details = details;
  }

  /** {@return the subjects as they were given} */
  public List<Subject> subjects() {
    return subjects;
  }

  /** {@return a row for each subject, in the same order} */
  public List<SubjectResult> rows() {
    return rows;
  }

  /** {@return the fit ranges as they were asked for} */
  public List<String> fits() {
    return fits;
  }

  /** {@return the settings of the analysis, with the first fit range} */
  public Settings settings() {
    return settings;
  }

  /** {@return the method to quote, with all its arguments} */
  public String headline() {
    List<String> methods =
        rows.stream()
            .filter(row -> !row.estimates().isEmpty())
            .limit(1)
            .flatMap(row -> row.estimates().stream())
            .map(Estimate::method)
            .toList();
    return methods.get(MethodNames.headline(methods));
  }

  /**
   * Returns a figure of every subject, by the headline method over the first fit range.
   *
   * @param quantity the figure, which is that of x if the subjects are pairs
   * @return a value for each subject, with NaN where it has none
   */
  public double[] column(Quantity quantity) {
    String method = headline();
    return rows.stream()
        .mapToDouble(
            row ->
                row.estimate(method, fits.get(0))
                    .map(one -> one.x().get(quantity))
                    .orElse(Double.NaN))
        .toArray();
  }

  /**
   * Returns all that was found in one subject, with F(q,s). A large study without tests does not
   * keep this, and analyses the subject again.
   *
   * @param index the subject's index
   * @return its whole result, unless it failed or is empty
   */
  public Optional<SeriesResult> details(int index) {
    return rows.get(index).estimates().isEmpty()
        ? Optional.empty()
        : Optional.of(details.apply(index));
  }
}
