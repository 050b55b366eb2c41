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
   * Runs the experiments on an analysis's backend and threads.
   *
   * @param full whether to make the paper's 100 runs, not 30, and more cases
   * @param stocks the log returns of the DJIA and the NASDAQ over the paper's days; null leaves
   *     those experiments out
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

  /** Returns how many experiments with random data a run has, which is what its progress counts. */
  public static int experiments(boolean full) {
    return Experiments.count(full);
  }
}
