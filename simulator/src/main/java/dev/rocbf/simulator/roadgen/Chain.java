package dev.rocbf.simulator.roadgen;

import static java.util.function.IntUnaryOperator.identity;

import dev.rocbf.simulator.roadgen.Alignment.Place;
import dev.rocbf.simulator.roadgen.RoadPlan.Rise;
import dev.rocbf.simulator.roadgen.RoadPlan.ToRoad;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntUnaryOperator;

/** Roads laid end to end, with their side roads. It never turns back, so never meets itself. */
final class Chain {
  final boolean leftHandTraffic;
  final List<RoadPlan> roads = new ArrayList<>();
  private final List<RoadPlan> sideRoads = new ArrayList<>();
  private final int firstId;
  private final double bearingRad;

  // Where the chain ends so far.
  Place place;
  double grade;
  double lengthM;
  RoadPlan last;
  private double heightM;

  /** Begins with a straight road, whose id is {@code firstId}. */
  Chain(Place start, double straightM, Layout lanes, boolean leftHandTraffic, int firstId) {
    this.leftHandTraffic = leftHandTraffic;
    this.firstId = firstId;
    bearingRad = start.headingRad();
    place = start;
    last = lay(new Alignment(start).line(straightM), lanes, 0);
  }

  /** An empty line from the chain's end. */
  Alignment onward() {
    return new Alignment(place);
  }

  /** The sign of the lanes whose traffic moves the way the chain grows. */
  int forwardSide() {
    return leftHandTraffic ? 1 : -1;
  }

  /** How far the chain can turn, to the left for 1 or the right for -1, without turning back. */
  double roomToTurnRad(int sign) {
    return Math.PI / 2 + 1e-6 - sign * (place.headingRad() - bearingRad);
  }

  void extend(Alignment line, Layout lanes, double toGrade) {
    extend(line, lanes, toGrade, identity(), identity());
  }

  /** Adds and links a road; the operators give a lane's id in the new road, and in the last. */
  void extend(
      Alignment line, Layout lanes, double toGrade, IntUnaryOperator on, IntUnaryOperator back) {
    RoadPlan road = lay(line, lanes, toGrade);
    last.successor = new ToRoad(road, true, on);
    road.predecessor = new ToRoad(last, false, back);
    last = road;
  }

  /** Adds a road at the end of the chain, without linking it. */
  RoadPlan lay(Alignment line, Layout lanes, double toGrade) {
    Rise rise = new Rise(heightM, grade, toGrade);
    place = line.end();
    heightM = rise.toM(line.lengthM());
    grade = toGrade;
    lengthM += line.lengthM();
    return add(line, lanes, rise);
  }

  /** Adds a level road that is no part of the chain itself. */
  RoadPlan level(Alignment line, Layout lanes) {
    return add(line, lanes, new Rise(heightM, 0, 0));
  }

  /** Adds a level road that leaves a junction, and has to keep clear of the others. */
  RoadPlan sideRoad(Alignment line, Layout lanes) {
    RoadPlan road = level(line, lanes);
    sideRoads.add(road);
    return road;
  }

  boolean sideRoadsAreClear() {
    return sideRoads.stream().allMatch(this::isClearOfOthers);
  }

  private RoadPlan add(Alignment line, Layout lanes, Rise rise) {
    RoadPlan road = new RoadPlan(firstId + roads.size(), line, lanes, rise, leftHandTraffic);
    roads.add(road);
    return road;
  }

  /** Whether a side road keeps away from every road that is not part of its own junction. */
  private boolean isClearOfOthers(RoadPlan side) {
    List<Place> places = side.line.places();
    for (RoadPlan other : roads) {
      if (side.predecessor instanceof RoadPlan.ToJunction own && other.touches(own)) {
        continue;
      }
      double clearM = side.layout.reachM() + other.layout.reachM() + 2;
      for (Place there : other.line.places()) {
        if (places.stream().anyMatch(here -> here.distanceTo(there) < clearM)) {
          return false;
        }
      }
    }
    return true;
  }
}
