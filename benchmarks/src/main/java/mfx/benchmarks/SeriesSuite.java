package mfx.benchmarks;

import java.util.Objects;
import java.util.function.Supplier;
import mfx.api.Result;
import org.jspecify.annotations.Nullable;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;

/** One pair of series. */
public class SeriesSuite extends Suite {
  @Param({"14", "20"})
  public int levels;

  @Param({"noise", "cascade"})
  public String data = "";

  private @Nullable Supplier<Result> job;

  @Setup
  public void prepare() {
    job =
        data.equals("noise")
            ? Workloads.series(analysis(), 1 << levels)
            : Workloads.cascade(analysis(), levels);
  }

  @Benchmark
  public Result pair() {
    return Objects.requireNonNull(job).get();
  }
}
