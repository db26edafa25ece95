package dev.rocbf.agent.openscenario;

import dev.rocbf.agent.traffic.Rail;
import dev.rocbf.core.geometry.Pose;
import java.util.List;

/** A trajectory of straight pieces. An entity on it faces the way that it goes. */
final class Polyline implements Rail {
  private final List<Place> vertices;
  private final double[] stationsM;

  Polyline(List<Place> vertices) {
    this.vertices = vertices;
    stationsM = new double[vertices.size()];
    for (int at = 1; at < stationsM.length; at++) {
      stationsM[at] =
          stationsM[at - 1] + vertices.get(at).pose().distanceTo(vertices.get(at - 1).pose());
    }
  }

  /** The piece that a station is on, or the nearest that has a length; -1 if none has. */
  private int pieceAt(double sM) {
    int found = -1;
    for (int at = 0; at < stationsM.length - 1 && (found < 0 || stationsM[at] <= sM); at++) {
      found = stationsM[at + 1] > stationsM[at] ? at : found;
    }
    return found;
  }

  @Override
  public Pose poseAt(double sM) {
    int piece = pieceAt(sM);
    if (piece < 0) {
      return vertices.get(0).pose().moved(sM, 0);
    }
    Pose from = vertices.get(piece).pose();
    Pose to = vertices.get(piece + 1).pose();
    return new Pose(from.xM(), from.yM(), Math.atan2(to.yM() - from.yM(), to.xM() - from.xM()))
        .moved(sM - stationsM[piece], 0);
  }

  @Override
  public double heightM(double sM) {
    return linear(stationsM, vertices.stream().mapToDouble(Place::heightM).toArray(), sM);
  }

  /** At the entity's own speed. It then follows the lane in which it finds itself. */
  Motion follow(Entity actor) {
    actor.mover.place(this, 0, 0, 0);
    return actor.setSideways(
        new Motion() {
          @Override
          double next(double tickS) {
            ended = actor.mover.sM() >= stationsM[stationsM.length - 1];
            return 0;
          }

          @Override
          void finish() {
            actor.put(actor.place());
          }
        });
  }

  /** At each vertex at its time, on a clock that now shows {@code nowS}. */
  List<Motion> follow(Entity actor, double[] timesS, double nowS) {
    actor.endSideways();
    actor.mover.place(this, linear(timesS, stationsM, nowS), 0, 0);
    return List.of(
        actor.setPace(
            new Motion() {
              private double timeS = nowS;

              @Override
              double next(double tickS) {
                double fromM = linear(timesS, stationsM, timeS);
                double untilS =
                    Math.min(timeS + tickS, Math.max(timeS + 1e-6, timesS[timesS.length - 1]));
                double speedMps = (linear(timesS, stationsM, untilS) - fromM) / (untilS - timeS);
                timeS += tickS;
                ended = timeS >= timesS[timesS.length - 1] - 1e-9;
                actor.mover.place(Polyline.this, fromM, 0, 0);
                actor.mover.setSpeed(speedMps);
                return speedMps;
              }

              @Override
              void finish() {
                actor.put(actor.place());
              }
            }));
  }

  /** Held at the ends. */
  private static double linear(double[] xs, double[] ys, double x) {
    for (int at = 1; at < xs.length; at++) {
      if (x < xs[at]) {
        return x <= xs[at - 1]
            ? ys[at - 1]
            : ys[at - 1] + (ys[at] - ys[at - 1]) * (x - xs[at - 1]) / (xs[at] - xs[at - 1]);
      }
    }
    return ys[ys.length - 1];
  }
}
