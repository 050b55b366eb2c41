package mfx.report.figure;

/** Something that draws itself on a canvas of a fixed size. */
public interface Figure {
  int WIDTH = 540;
  int HEIGHT = 420;

  /** Returns a name that is safe for a file. */
  String name();

  String caption();

  void paint(Surface surface);

  /** Returns whether there is nothing to draw. */
  default boolean isEmpty() {
    return false;
  }
}
