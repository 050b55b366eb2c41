package mfx.study;

import java.util.Arrays;
import java.util.List;
import mfx.api.Fluctuations;
import mfx.api.MethodResult;
import mfx.api.Scaling;

/**
 * The curves that papers plot, for a pair's cross-correlation or for the only series. The arrays
 * are not copied, and must not be changed.
 *
 * @param q the orders, ascending
 * @param h the exponent at each order
 * @param tau the mass exponent at each order
 * @param alpha the singularity strength at each order
 * @param f the singularity spectrum at each order
 * @param scales the scales, in points or cells
 * @param rms F(2,s) of x with itself at each scale
 */
public record Curves(
    double[] q,
    double[] h,
    double[] tau,
    double[] alpha,
    double[] f,
    double[] scales,
    double[] rms) {
  static Curves of(MethodResult method) {
    Scaling main = method.xy();
    List<Fluctuations.Summary> boxes = method.xx().fluctuations().summaries();
    double[] rms = new double[boxes.size()];
    Arrays.setAll(rms, i -> boxes.get(i).rms());
    return new Curves(
        method.q(), main.h(), main.tau(), main.alpha(), main.f(), method.scales().values(), rms);
  }
}
