package mfx.study;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import mfx.api.Data;
import mfx.api.InvalidInputException;
import mfx.api.Message;
import mfx.api.MethodResult;
import mfx.api.Profiles;
import mfx.api.Result;
import mfx.api.Warning;
import mfx.api.WindowMap;
import mfx.simulation.Inference;
import mfx.simulation.Qcc;
import mfx.simulation.Question;
import mfx.simulation.SurrogateTest;
import org.jspecify.annotations.Nullable;

/** All that a study found in one series or field, or in a pair. An instance is immutable. */
public final class SeriesResult {
  private final Data data;
  private final List<String> fits;
  private final List<Inference> inferences;
  private final List<Warning> skipped;
  private final Extras extras;

  /** They are read when first asked for. A race only repeats the work. */
  private volatile @Nullable List<Estimate> estimates;

  SeriesResult(Data data, List<String> fits, List<Inference> inferences, List<Warning> skipped) {
    this(data, fits, inferences, skipped, Extras.NONE);
  }

  private SeriesResult(
      Data data,
      List<String> fits,
      List<Inference> inferences,
      List<Warning> skipped,
      Extras extras) {
    this.extras = extras;
    this.data = data;
    this.fits = List.copyOf(fits);
    this.inferences = List.copyOf(inferences);
    this.skipped = List.copyOf(skipped);
  }

  /**
   * Wraps the result of a single analysis.
   *
   * @param inference the result, with its tests if it had any
   * @param data the data that were analysed
   * @return the same as the result of a study with one fit range
   * @throws InvalidInputException if the result is not that of these data
   */
  public static SeriesResult of(Inference inference, Data data) {
    MethodResult first = inference.result().methods().get(0);
    if (!Arrays.equals(inference.result().shape(), data.shape())
        || data.values().size() != (first.isPair() ? 2 : 1)) {
      throw new InvalidInputException(
          "The result is not that of these data: " + data + ". Give the data that were analysed.");
    }
    return new SeriesResult(data, List.of(first.fit().toString()), List.of(inference), List.of());
  }

  /** {@return the data that were analysed} */
  public Data data() {
    return data;
  }

  /** {@return the fit ranges as they were asked for, less those that the data are too short for} */
  public List<String> fits() {
    return fits;
  }

  /** {@return the whole result over each of {@link #fits}, with its tests if it had any} */
  public List<Inference> inferences() {
    return inferences;
  }

  /** {@return an estimate for each method, for each fit range in turn} */
  public List<Estimate> estimates() {
    List<Estimate> found = estimates;
    if (found == null) {
      List<Estimate> all = new ArrayList<>();
      for (int i = 0; i < fits.size(); i++) {
        for (MethodResult method : inferences.get(i).result().methods()) {
          Estimate estimate = Estimate.of(method, fits.get(i), inferences.get(i));
          List<Profiles> profiles = profiles(fits.get(i));
          all.add(
              !profiles.isEmpty() && method.equals(inferences.get(i).result().headline())
                  ? estimate.withProfiles(profiles)
                  : estimate);
        }
      }
      found = List.copyOf(all);
      estimates = found;
    }
    return found;
  }

  /**
   * Returns the Hurst exponents by direction, if the data are the differences of maps of heights.
   *
   * @param fit one of {@link #fits}
   * @return the profiles of each field; empty for other data
   */
  public List<Profiles> profiles(String fit) {
    return extras.profiles().getOrDefault(fit, List.of());
  }

  /** {@return each method's map from {@link Study#localWindows}, and otherwise none} */
  public List<WindowMap> maps() {
    return extras.maps();
  }

  /** {@return the statistic that {@link #withQcc} added} */
  public Optional<Qcc> qcc() {
    return Optional.ofNullable(extras.qcc());
  }

  /**
   * Adds the cross-correlation statistic Qcc, so that a report shows it.
   *
   * @param qcc the statistic of these data, from {@link Qcc#of}
   * @return a copy with the statistic
   */
  public SeriesResult withQcc(Qcc qcc) {
    return with(others -> others.withQcc(qcc));
  }

  SeriesResult with(UnaryOperator<Extras> change) {
    return new SeriesResult(data, fits, inferences, skipped, change.apply(extras));
  }

  /** Returns a copy with other estimates of the same methods and fit ranges. */
  SeriesResult withEstimates(List<Estimate> others) {
    SeriesResult copy = new SeriesResult(data, fits, inferences, skipped, extras);
    copy.estimates = List.copyOf(others);
    return copy;
  }

  /** Returns a copy without one fit range, and throws the reason if that was the only one. */
  SeriesResult without(String fit, Message reason) {
    if (fits.size() == 1) {
      throw InvalidInputException.of(reason);
    }
    List<String> names = new ArrayList<>(fits);
    List<Inference> results = new ArrayList<>(inferences);
    results.remove(names.indexOf(fit));
    names.remove(fit);
    return new SeriesResult(
        data,
        names,
        results,
        Stream.concat(skipped.stream(), Stream.of(new Warning("fit-failed", reason))).toList(),
        extras);
  }

  /** Returns a copy with the same results after their tests. */
  SeriesResult withInferences(List<Inference> tested) {
    return new SeriesResult(data, fits, tested, skipped, extras);
  }

  /** {@return the warnings that depend on neither the method nor the fit range} */
  public List<Warning> dataWarnings() {
    Set<Warning> all = new LinkedHashSet<>(data.warnings());
    inferences.forEach(found -> all.addAll(found.result().dataWarnings()));
    for (Inference found : inferences) {
      if (found.kinds().isEmpty()) {
        continue;
      }
      if (found.link().isPresent()
          && found.result().dataWarnings().stream()
              .noneMatch(warning -> warning.code().equals("no-link"))) {
        all.removeIf(warning -> warning.code().equals("no-link"));
      }
      if (found.count() < SurrogateTest.ENOUGH) {
        all.add(
            new Warning(
                "few-surrogates",
                Message.format(
                    "With %s surrogates no two-sided p can reach 0.05, and a band is just their"
                        + " range. Use at least %s.",
                    found.count(), SurrogateTest.ENOUGH)));
      }
    }
    for (String fit : fits) {
      List<Profiles> fields = profiles(fit);
      IntStream.range(0, fields.size())
          .forEach(i -> fields.get(i).warnings().forEach(one -> all.add(one.about(i))));
    }
    all.addAll(skipped);
    return List.copyOf(all);
  }

  /** {@return every warning: those about the data, then each method's with its name in front} */
  public List<Warning> warnings() {
    List<Warning> aboutData = dataWarnings();
    Set<Warning> all = new LinkedHashSet<>();
    for (Inference found : inferences) {
      Result result = found.result();
      all.addAll(Result.of(result.methods(), result.cross(), result.mean(), aboutData).warnings());
    }
    return List.copyOf(all);
  }

  /** Returns the codes of the warnings that undermine the headline h over some fit range. */
  List<String> doubts() {
    Set<String> codes = new LinkedHashSet<>();
    List<Warning> aboutData = dataWarnings();
    for (Inference found : inferences) {
      Result result = found.result();
      MethodResult headline = result.headline();
      for (Warning warning :
          Result.of(List.of(headline), result.cross(), result.mean(), aboutData).warnings()) {
        if (Question.MEMORY.isUnderminedBy(warning, headline.method())) {
          codes.add(warning.code());
        }
      }
    }
    return List.copyOf(codes);
  }
}
