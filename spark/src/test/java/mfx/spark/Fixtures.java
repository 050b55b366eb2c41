package mfx.spark;

import java.util.List;
import mfx.api.Analysis;
import org.apache.spark.sql.SparkSession;

/** What the tests of this module share. */
final class Fixtures {
  private Fixtures() {}

  static Analysis analysis() {
    return Analysis.defaults().withMethods("centered", "dfa").withQ(-2, 2, 3);
  }

  static SparkSession.Builder session(String master) {
    return SparkSession.builder()
        .master(master)
        .config("spark.ui.enabled", false)
        .config("spark.driver.host", "127.0.0.1")
        .config("spark.sql.shuffle.partitions", 3);
  }

  static double[] numbers(List<Double> list) {
    return list.stream().mapToDouble(value -> value == null ? Double.NaN : value).toArray();
  }
}
