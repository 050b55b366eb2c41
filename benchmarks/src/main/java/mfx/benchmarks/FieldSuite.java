package mfx.benchmarks;

import java.util.List;
import mfx.api.Field;
import mfx.api.Result;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;

/** One pair of fields. */
public class FieldSuite extends Suite {
  @Param({"2048x2048", "256x256x256"})
  public String shape = "";

  private List<Field> fields = List.of();

  @Setup
  public void prepare() {
    fields = Workloads.fields(shape);
  }

  @Benchmark
  public Result pair() {
    return analysis().analyze(fields.get(0), fields.get(1));
  }
}
