package mfx.report;

import java.util.List;
import java.util.function.DoubleConsumer;
import mfx.api.Analysis;
import mfx.api.BoxLayout;
import mfx.api.Cross;
import mfx.api.Data;
import mfx.api.Fit;
import mfx.api.InvalidInputException;
import mfx.api.Mean;
import mfx.report.document.Document;
import mfx.report.reproduction.Experiments;
import mfx.report.reproduction.Rerun;
import mfx.report.reproduction.RerunView;
import org.jspecify.annotations.Nullable;

/** Reruns the experiments of Jiang and Zhou (2011), and judges each claim by the numbers. */
public final class Reproduction {
  /** The first day of the paper's stock data. */
  public static final String FIRST_DAY = "1971-02-05";

  /** The last day of the paper's stock data. */
  public static final String LAST_DAY = "2011-01-25";

  private static final int RETURNS = 10_084;

  private Reproduction() {}

  /**
   * Runs the experiments.
   *
   * @param analysis gives the backend and the threads
   * @param full whether to make the paper's 100 runs instead of 30, and more cases
   * @param seed the seed of all random numbers
   * @param stocks the log returns of the DJIA and the NASDAQ over the paper's days; null leaves
   *     those experiments out
   * @param progress hears the share of the experiments that are done
   * @return the report of each claim beside our figure
   * @throws InvalidInputException if the stock data do not cover the paper's days
   */
  public static Report run(
      Analysis analysis, boolean full, long seed, @Nullable Data stocks, DoubleConsumer progress) {
    if (stocks != null
        && (stocks.values().size() != 2 || Math.abs(stocks.length() - RETURNS) > 50)) {
      throw new InvalidInputException(
          String.format(
              "The files share %s returns from %s to %s, but the paper has %s. Give two files that"
                  + " cover that span.",
              stocks.length(), FIRST_DAY, LAST_DAY, RETURNS));
    }
    Document.Invocation invocation =
        Document.Invocation.of(Cross.ABS, Mean.KEEP, Fit.DEFAULT, BoxLayout.BOTH, seed);
    List<Data.Origin> origins = stocks == null ? List.of() : stocks.origins();
    Rerun rerun =
        new Experiments(analysis, invocation, full, progress)
            .run(origins, stocks == null ? List.of() : stocks.values());
    return new Report(new Presentation(invocation, origins, run -> new RerunView(rerun.by(run))));
  }

  /**
   * Counts the experiments with random data, which are what the progress of a run measures.
   *
   * @param full as for {@link #run}
   * @return their number
   */
  public static int experiments(boolean full) {
    return Experiments.count(full);
  }
}
