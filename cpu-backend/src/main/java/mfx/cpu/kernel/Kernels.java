package mfx.cpu.kernel;

/**
 * The inner loops, grouped by purpose. An implementation gives bit-identical results before and
 * after the JIT compiler optimises it.
 *
 * <p>"Four sums" are Σ e_x², Σ e_y², Σ e_x e_y and Σ |e_x e_y|, stored in that order. Unless a
 * method says otherwise, its arrays need {@link #PAD} finite numbers of padding after the part in
 * use, and it may overwrite the padding of an output.
 */
public record Kernels(
    int lanes,
    BoxKernels boxes,
    ControlKernels controls,
    StripKernels strips,
    RowKernels rows,
    PowerKernels powers,
    PanelKernels panels,
    LineKernels lines) {
  /** The widest vector, in doubles. */
  public static final int PAD = Profile.PAD;

  /** The number of series that are interleaved in a panel. */
  public static final int PANEL = PanelKernels.SIDE;

  /** The scratch memory holds eight vectors, followed by this many residuals of each series. */
  static final int STRETCH = 256;

  /** The length of the scratch memory that some kernels take as {@code lanes}. */
  public static final int LANE_SCRATCH = 8 * PAD + 2 * (STRETCH + PAD);

  /** Returns scratch memory for the methods that take {@code lanes}. */
  public static double[] laneScratch() {
    return new double[LANE_SCRATCH];
  }
}
