package mfx.cli.report;

import java.awt.Graphics2D;

/** Something that draws itself on a canvas of a fixed size. */
interface Figure {
  int WIDTH = 540;
  int HEIGHT = 420;

  /** Returns a name that is safe for a file. */
  String name();

  String caption();

  void paint(Graphics2D canvas);
}
