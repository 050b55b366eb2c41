package mfx.simulation;

import java.util.Optional;
import mfx.api.Data;

/** A reason why a field gets no verdict on a question that is answered for a series. */
public enum FieldLimit {
  /** The image has under 256 cells on a side, so it gets no verdict on multifractality. */
  SMALL_IMAGE(
      "Multifractality is not judged below 256 cells a side, where patches of different textures"
          + " cannot be told from it."),
  /** The field has three or more axes, so it gets no verdict on multifractality. */
  VOLUME("Multifractality is not judged for volumes, since the test is calibrated only on images."),
  /**
   * The cells are correlated, but {@link Verdict#x} and {@link Verdict#y} cannot say whether the
   * correlation has a short or a long range.
   */
  RANGE_UNKNOWN(
      "A field spans too few scales to tell long-range correlation from blur, which raises h too.");

  private static final int SHORTEST_SIDE = 256;

  private final String sentence;

  FieldLimit(String sentence) {
    this.sentence = sentence;
  }

  /** {@return the reason, as a sentence for a user} */
  public String sentence() {
    return sentence;
  }

  /**
   * Finds what keeps some data from a verdict on multifractality.
   *
   * @param data series or fields. The sides of a field count before any transform.
   * @return the limit; empty for series, and for images that are large enough
   */
  public static Optional<FieldLimit> onMultifractality(Data data) {
    int[] shape = data.givenFields().isEmpty() ? data.shape() : data.givenFields().get(0).shape();
    if (shape.length > 2) {
      return Optional.of(VOLUME);
    }
    return shape.length == 2 && Math.min(shape[0], shape[1]) < SHORTEST_SIDE
        ? Optional.of(SMALL_IMAGE)
        : Optional.empty();
  }
}
