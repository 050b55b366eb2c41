package mfx.spi;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import mfx.api.Config;
import mfx.api.Cross;

/**
 * A whole piece of work for a backend: all stages, all q, and any number of series. mfx has checked
 * it, and implements this interface; later releases may add methods.
 *
 * @param <S> {@link Stage} for series, {@link FieldStage} for fields
 */
public interface Job<S> {
  /** {@return the series or fields, all of one length} */
  List<Series> series();

  /** {@return the length of each axis} The last axis varies fastest. */
  int[] shape();

  /** {@return the pairs to correlate} A series may be in none, one or many. */
  List<Pair> pairs();

  /** {@return the pairs, followed by each series that is in none, paired with itself} */
  default List<Pair> pairsAndSingles() {
    List<Pair> all = new ArrayList<>(pairs());
    boolean[] paired = new boolean[series().size()];
    for (Pair pair : all) {
      paired[pair.x()] = true;
      paired[pair.y()] = true;
    }
    for (int i = 0; i < paired.length; i++) {
      if (!paired[i]) {
        all.add(new Pair(i, i));
      }
    }
    return all;
  }

  /**
   * Gives the boxes of a series. They differ from {@link Stage#boxes} only for a backend that takes
   * {@link Feature#FRONT_BOXES}.
   *
   * @param stage one of this job's stages
   * @return its boxes
   */
  default Boxes boxes(Stage stage) {
    return stage.boxes(shape()[0]);
  }

  /**
   * Tells whether the inputs are overlapping windows of one series, or of one field along its last
   * axis. A backend may ignore this, or use it to share work among them.
   *
   * @return how many points each of {@link #pairsAndSingles} starts after the one before, or zero
   *     if they are not such windows
   */
  default int windowStep() {
    return 0;
  }

  /**
   * {@return what this job needs beyond the plain analysis} A backend gets only the features that
   * it takes.
   */
  default Set<Feature> features() {
    return Set.of();
  }

  /**
   * Gives the controls of a pair or a single series.
   *
   * @param index its index in {@link #pairsAndSingles}
   * @return its controls, if the job has {@link Feature#CONTROLS}
   */
  default Optional<Controls> controls(int index) {
    return Optional.empty();
  }

  /**
   * Gives the job that receives the moments of one side of a split. With {@link Feature#SPLIT},
   * this job itself receives none.
   *
   * @param up true for the boxes that {@link Directions} calls rising, and false for the others
   * @return the job for that side
   * @throws IllegalStateException if the job has no split
   */
  default Job<S> side(boolean up) {
    throw new IllegalStateException("this job has no split");
  }

  /** {@return every scale of every method} */
  List<S> stages();

  /**
   * {@return the orders q, ascending} If there are none, only {@link Moments#sum} and {@link
   * Moments#boxes} are read.
   */
  double[] q();

  /**
   * {@return whether each series' own moments and the signed product are needed at every q} If
   * false, only a pair's cross value is, and of the others only {@link Moments#sum} and {@link
   * Moments#boxes} are read. A backend may ignore this.
   */
  default boolean readsOwnOrders() {
    return true;
  }

  /** {@return the form of the cross box value} */
  Cross cross();

  /** {@return the config, from which a backend reads its own keys} */
  Config config();

  /** {@return the threads to use, and the way to report progress} */
  Workers workers();

  /**
   * Receives the moments of one series. Any thread may call this, and a repeated call is harmless.
   *
   * @param stage the index in {@link #stages}
   * @param series the index in {@link #series}
   * @param moments the moments of the box value mean(e²)
   */
  void acceptSeries(int stage, int series, Moments moments);

  /**
   * Receives the moments of a pair. A box is flat if it is flat in either series, or its value is
   * at most {@link Series#FLAT} times √(f_xx f_yy).
   *
   * @param stage the index in {@link #stages}
   * @param pair the index in {@link #pairs}
   * @param cross the moments of the box value that {@link #cross} names
   * @param signed the moments of mean(e_x e_y). Only its orders above zero are read.
   */
  void acceptPair(int stage, int pair, Moments cross, Moments signed);

  /**
   * Two series to correlate.
   *
   * @param x the first one's index in {@link Job#series}
   * @param y the second one's index
   */
  record Pair(int x, int y) {}
}
