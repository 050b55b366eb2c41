package mfx.api;

import java.util.List;
import mfx.fit.PairFit;

/**
 * The numbers behind a {@link PairMatrix}. The sizes are F(2,s) of each series, up to a factor that
 * all share.
 */
record MatrixTable(
    Settings settings,
    List<String> names,
    String method,
    String backend,
    String device,
    Scales scales,
    List<PairFit> rows,
    List<List<Warning>> warnings,
    double[][] sizes,
    boolean allPairs) {}
