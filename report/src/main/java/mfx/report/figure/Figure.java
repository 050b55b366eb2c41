package mfx.report.figure;

/** A plot or a picture, which draws itself on a canvas as wide as one column of a journal. */
public interface Figure {
  /** The canvas's width in pixels, and in points on paper: 3 3/8 inches. */
  int WIDTH = 540;

  int POINTS = 243;
  int HEIGHT = 420;

  /** Returns a name that is safe for a file. */
  String name();

  String caption();

  default int height() {
    return HEIGHT;
  }

  void paint(Surface surface);

  /** Returns all that it shows, as a record for another program to draw. */
  Record data();

  /** Returns whether there is nothing to draw. */
  default boolean isEmpty() {
    return false;
  }
}
