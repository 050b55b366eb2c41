package mfx.cpu.kernel;

import mfx.spi.Boxes;

/**
 * Evenly repeating stretches of residuals. The distance to the next start and the length both
 * alternate between two values, which describes boxes from the front and from the back taken in
 * turn.
 */
public record Spans(int from, int count, int evenStep, int oddStep, int evenLength, int oddLength) {
  public static Spans single(int from, int length) {
    return new Spans(from, 1, 0, 0, length, length);
  }

  /** Returns the spans of consecutive boxes. {@code first} must be a box from the front. */
  public static Spans boxes(Boxes boxes, int first, int count) {
    int size = boxes.size();
    int rest = boxes.rest();
    return new Spans(boxes.start(first), count, rest == 0 ? size : rest, size - rest, size, size);
  }

  /**
   * Returns the pieces between the edges of those boxes. With boxes from both sides, box i is the
   * pieces i and i + 1, so each residual is visited once.
   */
  public static Spans pieces(Boxes boxes, int first, int count) {
    Spans whole = boxes(boxes, first, count);
    return new Spans(
        whole.from,
        count + boxes.sides() - 1,
        whole.evenStep,
        whole.oddStep,
        whole.evenStep,
        whole.oddStep);
  }

  public int start(int index) {
    return from + (index >> 1) * (evenStep + oddStep) + (index & 1) * evenStep;
  }

  public int length(int index) {
    return (index & 1) == 0 ? evenLength : oddLength;
  }
}
