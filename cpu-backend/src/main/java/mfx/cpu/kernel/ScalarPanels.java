package mfx.cpu.kernel;

/** Implements {@link PanelKernels} without SIMD. */
final class ScalarPanels implements PanelKernels {

  @Override
  public void panelSums(double[] a, double[] b, int from, int count, double[] out, int at) {
    for (int i = 0; i < SIDE; i++) {
      for (int j = 0; j < SIDE; j += 2) {
        double left = 0;
        double right = 0;
        double leftSize = 0;
        double rightSize = 0;
        for (int t = from; t < from + count; t++) {
          double first = a[SIDE * t + i] * b[SIDE * t + j];
          double second = a[SIDE * t + i] * b[SIDE * t + j + 1];
          left += first;
          right += second;
          leftSize += Math.abs(first);
          rightSize += Math.abs(second);
        }
        int cell = at + SIDE * i + j;
        out[cell] = left;
        out[cell + 1] = right;
        out[cell + SIDE * SIDE] = leftSize;
        out[cell + SIDE * SIDE + 1] = rightSize;
      }
    }
  }

  @Override
  public void addGram(double[] a, double[] b, int count, double[] out, int at) {
    for (int i = 0; i < SIDE; i++) {
      for (int j = 0; j < SIDE; j += 2) {
        double left = 0;
        double right = 0;
        for (int t = 0; t < count; t++) {
          left += a[SIDE * t + i] * b[SIDE * t + j];
          right += a[SIDE * t + i] * b[SIDE * t + j + 1];
        }
        out[at + SIDE * i + j] += left;
        out[at + SIDE * i + j + 1] += right;
      }
    }
  }
}
