package dev.rocbf.core.route;

import dev.rocbf.core.geometry.Pose;
import dev.rocbf.core.road.RoadMap;
import java.util.ArrayList;
import java.util.List;

/** Draws a path along a {@link LaneLine}, with each of its jumps eased into a manoeuvre. */
final class LaneChanges {
  static final double USUAL_LANE_M = 3.5;

  private static final double SIDEWAYS_MPS2 = 1;

  /** Half of what the bundled barrier is proved for, which leaves the rest to the road's bend. */
  private static final double SHARPEST_PER_M = 0.04;

  /** Of a full change's length: closer changes are driven as one. */
  private static final double MERGED_SHARE = 0.6;

  private static final double[] LENGTH_SHARES = {1, 0.8, 0.65, 0.5};
  private static final double PROBE_M = 2;
  private static final double HALF_CAR_M = 0.9;

  // What a manoeuvre's place is chosen by, in metres of shift from where it was planned.
  private static final double OFF_LANE_COST = 50;
  private static final double FORBIDDEN_COST = 30;
  private static final double COST_PER_CURVATURE = 1000;

  private record Span(double fromM, double toM) {}

  private final RoadMap map;
  private final LaneLine line;
  private final double speedMps;
  private final AcrossProfile profile = new AcrossProfile();

  private LaneChanges(RoadMap map, LaneLine line, double speedMps) {
    this.map = map;
    this.line = line;
    this.speedMps = speedMps;
  }

  /** The length of a comfortable move of {@code sidewaysM} at a speed. */
  static double lengthM(double sidewaysM, double speedMps) {
    double curvaturePerM = Math.min(SHARPEST_PER_M, SIDEWAYS_MPS2 / (speedMps * speedMps));
    return Math.sqrt(AcrossProfile.PEAK_BEND * Math.abs(sidewaysM) / curvaturePerM);
  }

  /**
   * The path of a line.
   *
   * @param exact those of its key points that the path goes through, the first and last among them
   */
  static List<Waypoint> path(
      RoadMap map, LaneLine line, List<LaneLine.Key> exact, double speedMps) {
    LaneChanges changes = new LaneChanges(map, line, speedMps);
    exact.forEach(key -> changes.profile.pass(key.sM(), key.laneAcrossM() + key.offsetM()));
    for (int i = 1; i < exact.size(); i++) {
      // Between closer points a change takes all the room, as the profile does by itself.
      if (exact.get(i).sM() - exact.get(i - 1).sM() > changes.fullM()) {
        changes.easeBetween(exact.get(i - 1), exact.get(i));
      }
    }
    return line.path(changes.profile::at);
  }

  private void easeBetween(LaneLine.Key from, LaneLine.Key to) {
    List<List<LaneLine.Change>> groups =
        grouped(line.changes().subList(from.changes(), to.changes()));
    double laneM = from.laneAcrossM();
    double freeFromM = from.sM();
    for (int i = 0; i < groups.size(); i++) {
      List<LaneLine.Change> group = groups.get(i);
      double rightM = group.stream().mapToDouble(LaneLine.Change::rightM).sum();
      double freeToM = to.sM();
      if (i + 1 < groups.size()) {
        LaneLine.Change next = groups.get(i + 1).get(0);
        freeToM = Math.min(next.fromM(), next.jumpM() - MERGED_SHARE * fullM() / 2);
      }
      if (freeToM - freeFromM > PROBE_M) {
        Span span = place(group, new Span(freeFromM, freeToM), laneM, rightM);
        profile.pass(span.fromM, laneM + offsetM(from, to, span.fromM));
        profile.pass(span.toM, laneM + rightM + offsetM(from, to, span.toM));
        freeFromM = span.toM;
      }
      laneM += rightM;
    }
  }

  private double fullM() {
    return lengthM(USUAL_LANE_M, speedMps);
  }

  private static double offsetM(LaneLine.Key from, LaneLine.Key to, double sM) {
    double share = (sM - from.sM()) / (to.sM() - from.sM());
    return from.offsetM() + share * (to.offsetM() - from.offsetM());
  }

  private List<List<LaneLine.Change>> grouped(List<LaneLine.Change> changes) {
    List<List<LaneLine.Change>> groups = new ArrayList<>();
    double lastM = Double.NEGATIVE_INFINITY;
    for (LaneLine.Change change : changes) {
      if (change.jumpM() - lastM >= MERGED_SHARE * fullM()) {
        groups.add(new ArrayList<>());
      }
      groups.get(groups.size() - 1).add(change);
      lastM = change.jumpM();
    }
    return groups;
  }

  /** Where the plan left too little room, the manoeuvre takes what the road around it offers. */
  private Span place(List<LaneLine.Change> group, Span free, double laneM, double rightM) {
    Span planned = new Span(group.get(0).fromM(), group.get(group.size() - 1).toM());
    double wantedM = Math.max(lengthM(rightM, speedMps), planned.toM - planned.fromM);
    double middleM = (planned.fromM + planned.toM) / 2;
    double longestM = Math.min(Math.max(wantedM, PROBE_M), free.toM - free.fromM);
    Span best = free;
    double lowest = Double.POSITIVE_INFINITY;
    for (double share : LENGTH_SHARES) {
      double lengthM = share * longestM;
      int reach = (int) (lengthM / 2 / PROBE_M);
      for (int shift = -reach; shift <= reach; shift++) {
        double wishM = middleM + shift * PROBE_M - lengthM / 2;
        double fromM = Math.max(free.fromM, Math.min(free.toM - lengthM, wishM));
        Span span = new Span(fromM, fromM + lengthM);
        double cost = Math.abs(fromM + lengthM / 2 - middleM) + longestM - lengthM;
        cost += cost < lowest ? difficulty(span, middleM, wantedM, laneM, rightM) : 0;
        if (cost < lowest) {
          best = span;
          lowest = cost;
        }
      }
    }
    return best;
  }

  /** Looks at the same stretch for every span, so that a bend in it weighs on all alike. */
  private double difficulty(Span span, double middleM, double reachM, double laneM, double rightM) {
    double cost =
        mayCross(line.poseAt((span.fromM + span.toM) / 2, laneM), rightM) ? 0 : FORBIDDEN_COST;
    double sharpestPerM = 0;
    List<Pose> poses = new ArrayList<>();
    for (double sM = middleM - reachM; sM <= middleM + reachM; sM += PROBE_M) {
      double done = AcrossProfile.share((sM - span.fromM) / (span.toM - span.fromM));
      Pose pose = line.poseAt(sM, laneM + done * rightM);
      poses.add(pose);
      if (!(onLane(pose.moved(0, HALF_CAR_M)) && onLane(pose.moved(0, -HALF_CAR_M)))) {
        cost += OFF_LANE_COST;
      }
      if (poses.size() >= 3) {
        sharpestPerM =
            Math.max(sharpestPerM, curvaturePerM(poses.subList(poses.size() - 3, poses.size())));
      }
    }
    return cost + COST_PER_CURVATURE * Math.max(0, sharpestPerM - 2 * SHARPEST_PER_M);
  }

  private boolean mayCross(Pose pose, double rightM) {
    return map.lanesAt(pose.xM(), pose.yM()).stream()
        .filter(point -> point.lane().driving())
        .anyMatch(point -> point.mayCross((rightM > 0) == point.forward() ? -1 : 1));
  }

  private boolean onLane(Pose pose) {
    return map.lanesAt(pose.xM(), pose.yM()).stream()
        .anyMatch(
            point ->
                point.lane().driving()
                    && Math.cos(point.laneCentre().yawRad() - pose.yawRad()) > 0);
  }

  /** Of the circle through three points. */
  private static double curvaturePerM(List<Pose> three) {
    Pose a = three.get(0);
    Pose b = three.get(1);
    Pose c = three.get(2);
    double cross = (b.xM() - a.xM()) * (c.yM() - a.yM()) - (b.yM() - a.yM()) * (c.xM() - a.xM());
    return 2
        * Math.abs(cross)
        / Math.max(1e-9, a.distanceTo(b) * b.distanceTo(c) * a.distanceTo(c));
  }
}
