package mfx.benchmarks;

import java.util.List;
import mfx.api.PairMatrix;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;

/** All pairs of many series. */
public class MatrixSuite extends Suite {
  @Param("200")
  public int count;

  private List<double[]> series = List.of();

  @Setup
  public void prepare() {
    series = Workloads.many(count, 10_000);
  }

  @Benchmark
  public List<PairMatrix> matrix() {
    return analysis().matrix(series);
  }

  @Benchmark
  public List<PairMatrix> correlations() {
    return analysis().correlations(series);
  }
}
