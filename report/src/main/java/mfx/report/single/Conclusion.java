package mfx.report.single;

import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import mfx.api.Profiles;
import mfx.simulation.FieldLimit;
import mfx.simulation.Inference;
import mfx.simulation.Intermittency;
import mfx.simulation.Link;
import mfx.simulation.Verdict;
import mfx.study.Estimate;
import mfx.study.Quantity;
import mfx.text.Words;
import org.jspecify.annotations.Nullable;

/**
 * The verdict over one fit range, with the figures that it rests on. A part is null if its test did
 * not run.
 *
 * @param sharedPatterns if a pair is correlated only through its cycles, trends or steps, the words
 *     for them
 * @param profiles the Hurst exponents by direction of x, if it is a map of heights
 * @param profilesY those of y
 * @param limit why a field gets no verdict on multifractality: small-image or volume
 */
public record Conclusion(
    @Nullable Answers verdict,
    @Nullable Scores memoryScore,
    @Nullable Intermittencies intermittency,
    @Nullable Double linkP,
    @Nullable String sharedPatterns,
    @Nullable StoredProfiles profiles,
    @Nullable StoredProfiles profilesY,
    @Nullable String limit) {
  public static final Conclusion NONE =
      new Conclusion(null, null, null, null, null, null, null, null);

  /** Each series' memory: long, short, none or negative. */
  public record Memories(@Nullable String x, @Nullable String y) {}

  /** Whether each series of a pair is multifractal by itself. */
  public record Multifractals(@Nullable Boolean x, @Nullable Boolean y) {}

  /** The three answers, and the codes of the warnings that undermine them. */
  public record Answers(
      @Nullable Memories memory,
      @Nullable Boolean linked,
      @Nullable Boolean multifractal,
      @Nullable Multifractals multifractalSeries,
      @Nullable List<String> doubts) {}

  /** Each series' memory score. */
  public record Scores(double x, @Nullable Double y) {}

  /** The intermittency of each series, and of a pair. */
  public record Intermittencies(
      Intermittency x, @Nullable Intermittency y, @Nullable Intermittency xy) {
    public Intermittency main() {
      return xy == null ? x : xy;
    }
  }

  static Conclusion of(Inference inference, List<Profiles> fields, Optional<FieldLimit> limit) {
    StoredProfiles x = fields.isEmpty() ? null : StoredProfiles.of(fields.get(0));
    StoredProfiles y = fields.size() < 2 ? null : StoredProfiles.of(fields.get(1));
    String reason = limit.map(Words::of).orElse(null);
    if (inference.kinds().isEmpty()) {
      return new Conclusion(null, null, null, null, null, x, y, reason);
    }
    Verdict verdict = inference.verdict();
    List<Double> scores = inference.memoryScores();
    List<Intermittency> sizes = inference.intermittency();
    boolean pair = sizes.size() > 1;
    Memories memories =
        verdict.x() == null && verdict.y() == null
            ? null
            : new Memories(word(verdict.x()), word(verdict.y()));
    Multifractals own =
        pair && verdict.multifractal() != null
            ? new Multifractals(sizes.get(0).isMultifractal(), sizes.get(2).isMultifractal())
            : null;
    return new Conclusion(
        new Answers(memories, verdict.linked(), verdict.multifractal(), own, inference.doubts()),
        scores.isEmpty()
            ? null
            : new Scores(scores.get(0), scores.size() > 1 ? scores.get(1) : null),
        sizes.isEmpty()
            ? null
            : new Intermittencies(
                sizes.get(0), pair ? sizes.get(2) : null, pair ? sizes.get(1) : null),
        verdict.linked() == null ? null : inference.linkP(),
        inference.link().filter(Link::isOnlyPatterns).map(Link::patternWords).orElse(null),
        x,
        y,
        reason);
  }

  private static @Nullable String word(Verdict.@Nullable Memory memory) {
    return memory == null ? null : Words.of(memory);
  }

  /** Returns the memory of the series with this index. */
  public @Nullable String memory(int series) {
    Memories memories = verdict == null ? null : verdict.memory;
    return memories == null ? null : series == 0 ? memories.x : memories.y;
  }

  /** Returns a series' memory score, or NaN. */
  public double score(int series) {
    return memoryScore == null
        ? Double.NaN
        : series == 0 ? memoryScore.x : Objects.requireNonNullElse(memoryScore.y, Double.NaN);
  }

  public @Nullable Boolean linked() {
    return verdict == null ? null : verdict.linked;
  }

  public @Nullable Boolean multifractal() {
    return verdict == null ? null : verdict.multifractal;
  }

  /** Returns λ² of the series or the pair, or NaN. */
  public double lambda2() {
    return intermittency == null ? Double.NaN : intermittency.main().lambda2();
  }

  @Nullable StoredProfiles surface(int field) {
    return field == 0 ? profiles : profilesY;
  }

  /** Returns the intermittency of x and, for a pair, of y and then of the pair. */
  List<Intermittency> intermittencies() {
    return intermittency == null
        ? List.of()
        : Stream.of(intermittency.x, intermittency.y, intermittency.xy)
            .filter(Objects::nonNull)
            .toList();
  }

  /** Returns the stored answers as a verdict. */
  Verdict typed() {
    IntFunction<Verdict.@Nullable Memory> memory =
        series ->
            Optional.ofNullable(memory(series))
                .map(word -> Verdict.Memory.valueOf(word.toUpperCase(Locale.ROOT)))
                .orElse(null);
    return new Verdict(memory.apply(0), memory.apply(1), linked(), multifractal());
  }

  /** Returns an estimate with the λ² of x, which a file may hold only here. */
  Estimate addTo(Estimate one) {
    return intermittency == null
        ? one
        : new Estimate(
            one.method(),
            one.fit(),
            one.fitMin(),
            one.fitMax(),
            one.x().with(Quantity.LAMBDA2, intermittency.x.lambda2()),
            one.y(),
            one.cross(),
            one.backend(),
            one.device(),
            one.curves(),
            one.verdict());
  }
}
