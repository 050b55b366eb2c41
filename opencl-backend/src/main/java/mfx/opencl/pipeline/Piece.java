package mfx.opencl.pipeline;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import mfx.opencl.device.Session;
import mfx.spi.Boxes;

/**
 * The positions [from, from + length) along the first axis. Analysed alone, a piece has some of the
 * whole's boxes and no others.
 */
record Piece(int from, int length) {
  /** Cuts the boxes into runs from one side that each fit the budget. */
  static List<Piece> of(
      Boxes boxes, int lostPoints, IntToDoubleFunction bytesForLength, Session session) {
    int perPiece = boxes.perSide();
    while (bytesForLength.applyAsDouble(perPiece * boxes.size() + lostPoints) > session.budget()) {
      if (perPiece == 1) {
        throw session.tooLarge(bytesForLength.applyAsDouble(boxes.size() + lostPoints));
      }
      perPiece = (perPiece + 1) / 2;
    }
    List<Piece> pieces = new ArrayList<>();
    for (int side = 0; side < boxes.sides(); side++) {
      for (int first = 0; first < boxes.perSide(); first += perPiece) {
        pieces.add(
            new Piece(
                side * boxes.rest() + first * boxes.size(),
                Math.min(perPiece, boxes.perSide() - first) * boxes.size() + lostPoints));
      }
    }
    return pieces;
  }
}
