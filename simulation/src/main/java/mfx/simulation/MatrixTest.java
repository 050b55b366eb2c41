package mfx.simulation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.function.DoubleConsumer;
import java.util.stream.IntStream;
import mfx.api.Analysis;
import mfx.api.Data;
import mfx.api.InvalidInputException;
import mfx.api.PairMatrix;
import mfx.api.Panel;
import mfx.patterns.Clock;

/**
 * Tests the link of every pair of a matrix. Get one from {@code SurrogateTest.pairs()}.
 *
 * <p>Each draw gives every series an unlinked surrogate of its own, and is one call of {@link
 * Analysis#correlations}. Every method here returns a list for each method of the analysis, with an
 * entry for each pair in the matrix's order.
 */
public final class MatrixTest {
  /**
   * The most values of ρ that are kept between the two passes. Beyond that, the draws are repeated.
   */
  private static final long MOST_KEPT = 1 << 25;

  private final Analysis analysis;
  private final int count;
  private final long seed;
  private final DoubleConsumer progress;

  MatrixTest(Analysis analysis, int count, long seed, DoubleConsumer progress) {
    this.analysis = analysis.withScreening(false);
    this.count = count;
    this.seed = seed;
    this.progress = progress;
  }

  /**
   * Tests every unordered pair.
   *
   * @param data two series or more
   * @return for each method, the tests in the order of {@link PairMatrix#pairs}
   * @throws InvalidInputException if the matrix cannot be analysed
   */
  public List<List<PairLink>> of(Data data) {
    return alone(data, data.values().size());
  }

  /**
   * Tests each series of one list with each of another.
   *
   * @param xs the first series of the pairs, whose clock all follow
   * @param ys the second series of the pairs
   * @return for each method, the tests in the order of {@link PairMatrix#pairs}
   * @throws InvalidInputException if the matrix cannot be analysed
   */
  public List<List<PairLink>> of(Data xs, Data ys) {
    analysis.correlations(xs, ys);
    List<double[]> all = new ArrayList<>(xs.values());
    all.addAll(ys.values());
    return alone(xs.select(new int[all.size()]).withValues(all), xs.values().size());
  }

  private List<List<PairLink>> alone(Data data, int left) {
    double[][] largest = new double[matrices(data, left).size()][count];
    Scores scores = scores(data, left, 0, largest, progress);
    return IntStream.range(0, largest.length)
        .mapToObj(
            m ->
                IntStream.range(0, scores.score[m].length)
                    .mapToObj(pair -> scores.link(m, pair, largest[m]))
                    .toList())
        .toList();
  }

  /**
   * Tests the pairs of a panel, each over its own times. The adjustment is over all of them.
   *
   * @param panel the series
   * @param pairs what {@link Panel#pairs} gave with the same analysis
   * @return for each method, the tests in the order of those pairs, with NaN for a pair that has an
   *     error; nothing if all have one
   */
  public List<List<PairLink>> of(Panel panel, List<Panel.Pair> pairs) {
    int methods = pairs.stream().mapToInt(pair -> pair.results().size()).max().orElse(0);
    double[][] largest = new double[methods][count];
    IdentityHashMap<Panel.Block, Scores> byBlock = new IdentityHashMap<>();
    double done = 0;
    for (Panel.Pair pair : pairs) {
      Panel.Block block = pair.block();
      if (block != null && !byBlock.containsKey(block)) {
        List<PairMatrix.Entry> entries = block.matrices().get(0).pairs();
        int left =
            block.matrices().get(0).hasAllPairs()
                ? block.members().size()
                : entries.get(entries.size() - 1).x() + 1;
        double before = done;
        done += entries.size();
        byBlock.put(
            block,
            scores(
                panel.aligner().apply(block.members()),
                left,
                byBlock.size(),
                largest,
                share -> progress.accept((before + share * entries.size()) / pairs.size())));
      }
    }
    List<List<PairLink>> links = new ArrayList<>();
    for (int m = 0; m < methods; m++) {
      List<PairLink> own = new ArrayList<>();
      for (Panel.Pair pair : pairs) {
        Scores scores = byBlock.get(pair.block());
        own.add(
            scores == null
                ? new PairLink(Double.NaN, Double.NaN)
                : scores.link(m, scores.indexOf(pair.results().get(m)), largest[m]));
      }
      links.add(List.copyOf(own));
    }
    return List.copyOf(links);
  }

  /**
   * Analyses each of so many first series with each of the rest or, if there is no rest, with each
   * other.
   */
  private List<PairMatrix> matrices(Data data, int left) {
    int all = data.values().size();
    return left == all
        ? analysis.correlations(data)
        : analysis.correlations(
            data.select(IntStream.range(0, left).toArray()),
            data.select(IntStream.range(left, all).toArray()));
  }

  /**
   * Returns |mean ρ| for each method and pair. Single precision halves the memory, and is ample for
   * a rank.
   */
  private float[][] sizes(Data data, int left) {
    return matrices(data, left).stream()
        .map(
            matrix -> {
              List<PairMatrix.Entry> entries = matrix.pairs();
              float[] sizes = new float[entries.size()];
              for (int pair = 0; pair < sizes.length; pair++) {
                sizes[pair] = (float) Math.abs(entries.get(pair).meanRho());
              }
              return sizes;
            })
        .toArray(float[][]::new);
  }

  /**
   * Scores the pairs of some aligned series, and raises each method's largest score of each draw.
   */
  private Scores scores(
      Data data, int left, int block, double[][] largest, DoubleConsumer listener) {
    int series = data.values().size();
    Clock clock = Clock.of(data.length(), data::position, data.segments());
    Remainders[] remainders = new Remainders[series];
    analysis.forEach(
        series, i -> remainders[i] = new Remainders(List.of(data.values().get(i)), clock));
    float[][] observed =
        sizes(
            data.withValues(Arrays.stream(remainders).map(one -> one.values().get(0)).toList()),
            left);
    int pairs = observed[0].length;
    boolean keeps = (long) count * observed.length * pairs <= MOST_KEPT;
    List<float[][]> kept = new ArrayList<>();
    Scores scores = new Scores(observed, left, series);
    for (int pass = 0; pass < 2; pass++) {
      for (int draw = 0; draw < count; draw++) {
        float[][] sizes =
            pass == 1 && keeps
                ? kept.get(draw)
                : sizes(data.withValues(surrogates(remainders, block, draw)), left);
        if (pass == 0 && keeps) {
          kept.add(sizes);
        }
        if (pass == 0) {
          scores.add(observed, sizes);
        } else {
          scores.raise(largest, draw, sizes);
        }
        if (pass == 0 || !keeps) {
          listener.accept((pass * count + draw + 1.0) / (keeps ? count : 2 * count));
        }
      }
    }
    for (int m = 0; m < observed.length; m++) {
      for (int pair = 0; pair < pairs; pair++) {
        scores.score[m][pair] = observed[m][pair] / Math.sqrt(scores.squares[m][pair]);
      }
    }
    return scores;
  }

  private List<double[]> surrogates(Remainders[] remainders, int block, int draw) {
    List<double[]> drawn = new ArrayList<>(Collections.nCopies(remainders.length, new double[0]));
    analysis.forEach(
        remainders.length,
        i -> drawn.set(i, remainders[i].draw(Randomness.stream(seed, block, draw, i)).get(0)));
    return drawn;
  }

  /**
   * What the draws say of the pairs of some aligned series. Each table has a row for each method.
   */
  private static final class Scores {
    final double[][] score;

    /**
     * The sum of the squares of mean ρ. The observation counts towards it, so that all are treated
     * alike.
     */
    final double[][] squares;

    /** The number of draws that are at least as large as the observation. */
    private final int[][] beyond;

    private final int left;
    private final int series;

    Scores(float[][] observed, int left, int series) {
      this.left = left;
      this.series = series;
      score = new double[observed.length][observed[0].length];
      squares = new double[observed.length][observed[0].length];
      beyond = new int[observed.length][observed[0].length];
      for (int m = 0; m < observed.length; m++) {
        float[] own = observed[m];
        Arrays.setAll(squares[m], pair -> (double) own[pair] * own[pair]);
      }
    }

    void add(float[][] observed, float[][] drawn) {
      for (int m = 0; m < drawn.length; m++) {
        for (int pair = 0; pair < drawn[m].length; pair++) {
          squares[m][pair] += (double) drawn[m][pair] * drawn[m][pair];
          beyond[m][pair] += drawn[m][pair] >= observed[m][pair] ? 1 : 0;
        }
      }
    }

    void raise(double[][] largest, int draw, float[][] drawn) {
      for (int m = 0; m < drawn.length; m++) {
        for (int pair = 0; pair < drawn[m].length; pair++) {
          double own = drawn[m][pair] / Math.sqrt(squares[m][pair]);
          largest[m][draw] = own > largest[m][draw] ? own : largest[m][draw];
        }
      }
    }

    /** Returns the place of a pair in the matrix's order, which is by x and then by y. */
    int indexOf(PairMatrix.Entry entry) {
      int x = entry.x();
      return left == series
          ? x * (2 * series - x - 1) / 2 + entry.y() - x - 1
          : x * (series - left) + entry.y();
    }

    PairLink link(int method, int pair, double[] largest) {
      double own = score[method][pair];
      if (Double.isNaN(own)) {
        return new PairLink(own, own);
      }
      int above = 0;
      for (double other : largest) {
        above += other >= own ? 1 : 0;
      }
      return new PairLink(
          (1.0 + beyond[method][pair]) / (largest.length + 1),
          (1.0 + above) / (largest.length + 1));
    }
  }
}
