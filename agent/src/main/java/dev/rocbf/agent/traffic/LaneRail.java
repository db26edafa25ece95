package dev.rocbf.agent.traffic;

import dev.rocbf.core.geometry.Pose;
import dev.rocbf.core.road.LanePoint;
import dev.rocbf.core.road.RoadMap;
import dev.rocbf.core.route.LanePath;
import java.util.ArrayList;
import java.util.List;

/**
 * The middle of a lane from a point on, with the road's own stations. It takes the straightest way
 * at a fork, and goes straight on where the lanes end. Not thread-safe.
 */
public final class LaneRail implements Rail {
  private static final int MOST_PIECES = 100_000;

  /** A lane's part in one section, which is entered at a station of the rail. */
  private record Piece(double fromM, LanePoint entry) {
    double toM() {
      return fromM + Math.abs(entry.exitM() - entry.sM());
    }
  }

  private final RoadMap map;
  private final List<Piece> pieces = new ArrayList<>();
  private boolean ended;

  /** Its station 0 is at {@code start}, and it runs the way that faces. */
  public LaneRail(RoadMap map, LanePoint start) {
    this.map = map;
    pieces.add(new Piece(0, start));
  }

  /** The lane at a station, or its nearer end. */
  public LanePoint laneAt(double sM) {
    Piece piece = pieceAt(sM);
    return piece.entry.at(roadStationM(piece, sM));
  }

  /** Whether a station is past the lanes' end. */
  public boolean endsBefore(double sM) {
    return pieceAt(sM).toM() < sM;
  }

  @Override
  public Pose poseAt(double sM) {
    Piece piece = pieceAt(sM);
    double roadM = roadStationM(piece, sM);
    double reachedM = piece.fromM + (piece.entry.forward() ? 1 : -1) * (roadM - piece.entry.sM());
    return piece.entry.at(roadM).laneCentre().moved(sM - reachedM, 0);
  }

  @Override
  public double heightM(double sM) {
    return laneAt(sM).heightM();
  }

  private static double roadStationM(Piece piece, double sM) {
    LanePoint entry = piece.entry;
    double roadM = entry.sM() + (entry.forward() ? 1 : -1) * (sM - piece.fromM);
    return Math.max(entry.section().startM(), Math.min(entry.section().endM(), roadM));
  }

  private Piece pieceAt(double sM) {
    while (!ended && pieces.get(pieces.size() - 1).toM() < sM) {
      Piece last = pieces.get(pieces.size() - 1);
      List<LanePoint> ways = map.next(last.entry);
      ended = ways.isEmpty() || pieces.size() == MOST_PIECES;
      if (!ended) {
        pieces.add(new Piece(last.toM(), LanePath.straightest(ways)));
      }
    }
    int at = pieces.size() - 1;
    while (at > 0 && pieces.get(at).fromM > sM) {
      at--;
    }
    return pieces.get(at);
  }
}
