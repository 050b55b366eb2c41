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
  /** Returns the inputs, all of one length. */
  List<Series> series();

  /** Returns the length of each axis; the last one varies fastest. */
  int[] shape();

  /** Returns the pairs to correlate. A series may be in none, one or many. */
  List<Pair> pairs();

  /** Returns {@link #pairs}, followed by each series that is in none, paired with itself. */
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
   * Returns the boxes of a stage of a series. They differ from {@link Stage#boxes} only for a
   * backend that takes a {@link Feature} which says so.
   */
  default Boxes boxes(Stage stage) {
    return stage.boxes(shape()[0]);
  }

  /**
   * Returns zero or, if the series are moving windows, how many points each of {@link
   * #pairsAndSingles} starts after the one before. A backend may ignore this, or use it to share
   * their boxes.
   */
  default int windowStep() {
    return 0;
  }

  /**
   * Returns what this job needs beyond the plain analysis. A backend gets only the features that it
   * takes.
   */
  default Set<Feature> features() {
    return Set.of();
  }

  /**
   * Returns the controls of one of {@link #pairsAndSingles}, if the job has {@link
   * Feature#CONTROLS}.
   */
  default Optional<Controls> controls(int index) {
    return Optional.empty();
  }

  /**
   * With {@link Feature#SPLIT}, returns the job that takes the moments of the boxes that {@link
   * Directions} calls up, or of the others. This job itself then takes none.
   */
  default Job<S> side(boolean up) {
    throw new IllegalStateException("this job has no split");
  }

  /** Returns the scales of every method. */
  List<S> stages();

  /**
   * Returns the orders, ascending. If there are none, only {@link Moments#sum} and {@link
   * Moments#boxes} are read.
   */
  double[] q();

  /**
   * Returns whether the orders are read of every kind of moments. If not, a pair's series and its
   * signed value are read as if there were no orders. A backend may ignore this.
   */
  default boolean readsOwnOrders() {
    return true;
  }

  /** Returns the form of the cross box value. */
  Cross cross();

  /** Returns the settings. */
  Config config();

  /** Returns the threads to use, and the way to report progress. */
  Workers workers();

  /**
   * Takes the moments of mean(e²) for a series at a stage. Any thread may call this; a repeated
   * call is harmless.
   */
  void acceptSeries(int stage, int series, Moments moments);

  /**
   * Takes the moments of a pair at a stage. A box is flat if it is flat in either series, or its
   * value is at most {@link Series#FLAT} times √(f_xx f_yy).
   *
   * @param cross of the box value that {@link #cross} names
   * @param signed of mean(e_x e_y); only its orders above zero are read
   */
  void acceptPair(int stage, int pair, Moments cross, Moments signed);

  /** Two indexes into {@link #series}. */
  record Pair(int x, int y) {}
}
