package mfx.study;

import java.util.List;
import mfx.simulation.PairLink;
import mfx.simulation.SurrogateTest;

/**
 * The tests of every pair of a matrix, from {@link SurrogateTest#pairs}.
 *
 * @param surrogates the number of draws
 * @param links for each method, the test of each pair in the matrix's order
 */
public record PairTests(int surrogates, List<List<PairLink>> links) {}
