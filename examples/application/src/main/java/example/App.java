package example;

import java.util.Random;
import mfx.api.Analysis;
import mfx.api.MethodResult;
import mfx.api.Result;

/** Analyses two series of noise, on whichever backend mfx.properties names. */
public final class App {
  private App() {}

  public static void main(String[] args) {
    double[] x = new Random(1).doubles(20_000, -1, 1).toArray();
    double[] y = new Random(2).doubles(20_000, -1, 1).toArray();

    Result result = Analysis.defaults().analyze(x, y);
    MethodResult centred = result.method("centered");
    System.out.printf("h_xy(2) = %.4f on %s%n", centred.xy().h(2), centred.backend());
    result.warnings().forEach(warning -> System.err.println(warning.message()));
  }
}
