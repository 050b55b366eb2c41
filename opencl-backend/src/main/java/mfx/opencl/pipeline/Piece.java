package mfx.opencl.pipeline;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import mfx.opencl.device.Session;
import mfx.spi.Boxes;

/**
 * The positions [from, from + length) along the first axis. A piece is cut so that the boxes that
 * it has when analysed alone are all boxes of the whole.
 */
record Piece(int from, int length) {
  /** Divides the boxes from each end into pieces that fit the device's memory. */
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
