package dev.rocbf.core.road;

import dev.rocbf.core.geometry.Angles;
import dev.rocbf.core.geometry.Pose;
import java.util.List;

/** A road's plan view. The change from OpenDRIVE's axes to CARLA's happens here. */
record ReferenceLine(List<Piece> pieces) {
  /** A curve placed at {@code origin}, which is in OpenDRIVE's axes. */
  record Piece(double startM, Pose origin, Curve curve) {}

  Pose poseAt(double sM) {
    Piece piece = pieceAt(sM);
    Pose local = piece.curve.at(sM - piece.startM);
    Pose placed = piece.origin.moved(local.xM(), local.yM());
    return new Pose(placed.xM(), -placed.yM(), Angles.wrap(-placed.yawRad() - local.yawRad()));
  }

  /** Positive where the road bends left, as in OpenDRIVE. */
  double leftCurvaturePerM(double sM) {
    double halfStepM = 1e-3;
    Piece piece = pieceAt(sM);
    double distanceM = sM - piece.startM;
    return Angles.wrap(
            piece.curve.at(distanceM + halfStepM).yawRad()
                - piece.curve.at(distanceM - halfStepM).yawRad())
        / (2 * halfStepM);
  }

  /** This line shifted along CARLA's axes. */
  ReferenceLine movedBy(double xM, double yM) {
    return new ReferenceLine(
        pieces.stream()
            .map(
                piece -> {
                  Pose from = piece.origin;
                  Pose to = new Pose(from.xM() + xM, from.yM() - yM, from.yawRad());
                  return new Piece(piece.startM, to, piece.curve);
                })
            .toList());
  }

  private Piece pieceAt(double sM) {
    return pieces.get(Pieces.indexAt(pieces, Piece::startM, sM));
  }
}
