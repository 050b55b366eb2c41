package mfx.api;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.TreeMap;
import java.util.function.DoubleConsumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Many series that need not share their times, such as stocks that were listed and delisted. Each
 * pair is joined on its own times. {@code SeriesReader.readPanel} makes one.
 *
 * @param names the name of each series
 * @param origins where each series came from
 * @param spans a number for each series, which is the same for those that have values at the same
 *     times
 * @param aligner returns the series with some indexes, joined and transformed
 */
public record Panel(
    List<String> names,
    List<Data.Origin> origins,
    List<Integer> spans,
    Function<List<Integer>, Data> aligner) {

  /**
   * The analysis of some pairs that have the same times.
   *
   * @param members the index of each series, in the order of {@link PairMatrix#warnings}
   * @param points the number of points that the members share
   * @param history what was done to their values
   * @param warnings those from joining them
   * @param matrices one for each method
   */
  public record Block(
      List<Integer> members,
      int points,
      Data.History history,
      List<Warning> warnings,
      List<PairMatrix> matrices) {}

  /**
   * One pair, with x before y. It has either a block or an error.
   *
   * @param x the index of its first series
   * @param y the index of its second series
   * @param results one for each method; none if it has an error
   * @param block the analysis that it was part of, or null if it failed
   * @param error why it failed, or null
   */
  public record Pair(
      int x,
      int y,
      List<PairMatrix.Entry> results,
      @Nullable Block block,
      @Nullable InvalidInputException error) {}

  /**
   * Analyses pairs, those with the same times in one call.
   *
   * @param analysis the analysis to run
   * @param left pairs each of so many first series with each of the rest; with zero, every series
   *     with every other
   * @param rhoOnly whether to find only ρ at q = 2, as {@link Analysis#correlations} does
   * @param progress hears the share of the pairs that are done
   * @return every pair, ordered by x and then by y
   */
  public List<Pair> pairs(Analysis analysis, int left, boolean rhoOnly, DoubleConsumer progress) {
    List<List<Integer>> xs = bySpan(0, left == 0 ? spans.size() : left);
    List<List<Integer>> ys = bySpan(left, spans.size());
    List<Pair> pairs = new ArrayList<>();
    for (int i = 0; i < xs.size(); i++) {
      for (int j = left == 0 ? i : 0; j < ys.size(); j++) {
        add(xs.get(i), left == 0 && j == i ? List.of() : ys.get(j), analysis, rhoOnly, pairs);
        progress.accept((double) pairs.size() / pairCount(left));
      }
    }
    pairs.sort(Comparator.comparingInt(Pair::x).thenComparingInt(Pair::y));
    return pairs;
  }

  /**
   * {@return how many pairs {@link #pairs} gives}
   *
   * @param left as {@link #pairs} takes it
   */
  public long pairCount(int left) {
    long all = spans.size();
    return left == 0 ? all * (all - 1) / 2 : left * (all - left);
  }

  private List<List<Integer>> bySpan(int from, int to) {
    return List.copyOf(
        IntStream.range(from, to)
            .boxed()
            .collect(Collectors.groupingBy(spans::get, TreeMap::new, Collectors.toList()))
            .values());
  }

  /**
   * Analyses each x with each y or, if there are no y, with each other x. A group that fails is
   * split in two and tried again, until the pairs at fault are isolated.
   */
  private void add(
      List<Integer> xs, List<Integer> ys, Analysis analysis, boolean rhoOnly, List<Pair> pairs) {
    if (xs.size() + ys.size() < 2) {
      return;
    }
    try {
      pairs.addAll(analyse(xs, ys, analysis, rhoOnly));
    } catch (InvalidInputException e) {
      List<Integer> longer = xs.size() >= ys.size() ? xs : ys;
      List<Integer> other = xs.size() >= ys.size() ? ys : xs;
      List<Integer> front = longer.subList(0, longer.size() / 2);
      List<Integer> back = longer.subList(longer.size() / 2, longer.size());
      if (front.isEmpty()) {
        pairs.add(
            new Pair(
                Math.min(xs.get(0), ys.get(0)),
                Math.max(xs.get(0), ys.get(0)),
                List.of(),
                null,
                e));
        return;
      }
      add(front, other, analysis, rhoOnly, pairs);
      add(back, other, analysis, rhoOnly, pairs);
      if (other.isEmpty()) {
        add(front, back, analysis, rhoOnly, pairs);
      }
    }
  }

  private List<Pair> analyse(
      List<Integer> xs, List<Integer> ys, Analysis analysis, boolean rhoOnly) {
    List<Integer> members = Stream.concat(xs.stream(), ys.stream()).toList();
    Data data = aligner.apply(members);
    List<PairMatrix> matrices;
    if (ys.isEmpty()) {
      matrices = rhoOnly ? analysis.correlations(data) : analysis.matrix(data);
    } else {
      Data first = data.select(IntStream.range(0, xs.size()).toArray());
      Data second = data.select(IntStream.range(xs.size(), members.size()).toArray());
      matrices = rhoOnly ? analysis.correlations(first, second) : analysis.matrix(first, second);
    }
    // Each pair was asked to use only the times that it shares, so rows outside that span raise no
    // warning.
    boolean whole = data.history().rowsDropped() == data.rowsOutside();
    Block block =
        new Block(
            members,
            data.length(),
            data.history(),
            data.warnings().stream()
                .filter(
                    warning ->
                        !warning.code().equals("span-shortened")
                            && !(whole && warning.code().equals("rows-dropped")))
                .toList(),
            matrices);
    List<List<PairMatrix.Entry>> entries = matrices.stream().map(PairMatrix::pairs).toList();
    return IntStream.range(0, entries.get(0).size())
        .mapToObj(
            p -> {
              int x = xs.get(entries.get(0).get(p).x());
              int y = (ys.isEmpty() ? xs : ys).get(entries.get(0).get(p).y());
              return new Pair(
                  Math.min(x, y),
                  Math.max(x, y),
                  entries.stream().map(method -> method.get(p)).toList(),
                  block,
                  null);
            })
        .toList();
  }
}
