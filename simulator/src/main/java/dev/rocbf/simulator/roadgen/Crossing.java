package dev.rocbf.simulator.roadgen;

import static java.util.function.IntUnaryOperator.identity;

import dev.rocbf.simulator.roadgen.Alignment.Place;
import dev.rocbf.simulator.roadgen.Layout.Lane;
import dev.rocbf.simulator.roadgen.Layout.Mark;
import dev.rocbf.simulator.roadgen.RoadPlan.ToRoad;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;

/**
 * Adds a T junction or a crossroads, with every turn from every arm, to a chain of two-way roads
 * whose sides are alike. A near turn keeps to the kerb; a far turn crosses the oncoming traffic.
 */
final class Crossing {
  private static final double WIDEST_NEAR_RADIUS_M = 10;
  private static final double WIDEST_FAR_RADIUS_M = 14;
  private static final double SIDE_ROAD_M = 18;

  // The arms, counted anticlockwise.
  private static final int BEHIND = 0;
  private static final int RIGHT = 1;
  private static final int AHEAD = 2;
  private static final int LEFT = 3;

  /** A road that meets the junction; {@code mouth} is on its centre line, and faces outwards. */
  private record Arm(RoadPlan road, boolean startsHere, Place mouth) {

    /** A link for a path's lanes, whose ids {@code outwardId} are as seen facing outwards. */
    ToRoad lane(int outwardId) {
      return new ToRoad(road, startsHere, unused -> startsHere ? outwardId : -outwardId);
    }
  }

  private final SplittableRandom random;
  private final Chain chain;
  private final Layout main;
  private final Layout cross;
  private final int side;
  private final List<Integer> present;
  private final boolean painted;

  /** From the way ahead to the left arm. */
  private final double crossRad;

  /** Of the inner edge of a near turn's lane. */
  private final double nearRadiusM;

  private Crossing(SplittableRandom random, Chain chain, Layouts layouts, Layout main) {
    this.random = random;
    this.chain = chain;
    this.main = main;
    side = chain.forwardSide();
    present =
        switch (random.nextInt(7)) {
          case 0, 1 -> List.of(BEHIND, RIGHT, AHEAD, LEFT);
          case 2 -> List.of(BEHIND, RIGHT, AHEAD);
          case 3 -> List.of(BEHIND, AHEAD, LEFT);
          default -> List.of(BEHIND, RIGHT, LEFT);
        };
    boolean fromTheStem = !present.contains(AHEAD);
    cross = fromTheStem || random.nextBoolean() ? main : layouts.sideStreet(main);
    crossRad =
        Math.toRadians(fromTheStem || random.nextDouble() < 0.6 ? 90 : random.nextDouble(70, 110));
    painted = random.nextDouble() < 0.25;
    double mainM = main.outerLane(side).toWidthM();
    double crossM = cross.outerLane(side).toWidthM();
    double widestM = Math.max(mainM, crossM);
    double share = StrictMath.pow(random.nextDouble(), 1.5);
    double laneRadiusM =
        Corners.TIGHTEST_RADIUS_M + share * (WIDEST_NEAR_RADIUS_M - Corners.TIGHTEST_RADIUS_M);
    double marginM = main.tightestRadiusM(side) - Layout.widthM(main.carriageway(side));
    // A lane that changes width on the way round bends more than its edge does.
    double easingM = Math.abs(mainM - crossM) / 2;
    nearRadiusM = Math.max(laneRadiusM + widestM / 2 + easingM, widestM + marginM);
  }

  /** Adds the junction, and the road of {@code exitM} by which the chain leaves it. */
  static void add(
      SplittableRandom random, Chain chain, Layouts layouts, Layout layout, double exitM) {
    new Crossing(random, chain, layouts, layout).build(exitM);
  }

  private void build(double exitM) {
    List<Arm> arms = arms(exitM);
    int junctionId = chain.roads.get(chain.roads.size() - 1).id;
    for (int from : present) {
      for (int to : present) {
        Arm entry = arms.get(present.indexOf(from));
        Arm exit = arms.get(present.indexOf(to));
        if (to == from + 2) {
          through(junctionId, from, entry, exit);
        } else if ((to - from) % 2 != 0) {
          turn(junctionId, entry, exit, to == Math.floorMod(from - side, 4));
        }
      }
    }
  }

  /** In the order of {@link #present}. */
  private List<Arm> arms(double exitM) {
    Place centre = chain.place.ahead(setBackM(BEHIND));
    int onward = present.contains(AHEAD) ? AHEAD : chain.roomToTurnRad(1) > crossRad ? LEFT : RIGHT;
    List<Arm> arms = new ArrayList<>(List.of(new Arm(chain.last, false, chain.place.reversed())));
    for (int arm : present.subList(1, present.size())) {
      Place mouth = centre.turned(directionRad(arm)).ahead(setBackM(arm));
      if (arm == onward) {
        chain.last = chain.lay(new Alignment(mouth).line(exitM), main, 0);
        arms.add(new Arm(chain.last, true, mouth));
      } else {
        RoadPlan road = chain.sideRoad(new Alignment(mouth).line(SIDE_ROAD_M), layoutOf(arm));
        arms.add(new Arm(road, true, mouth));
      }
    }
    return arms;
  }

  private Layout layoutOf(int arm) {
    return arm % 2 == 0 ? main : cross;
  }

  private double directionRad(int arm) {
    return (arm % 2 == 0 ? 0 : crossRad) + (arm < AHEAD ? -Math.PI : 0);
  }

  /** From the centre to an arm's mouth: just past where the kerbs on both its sides straighten. */
  private double setBackM(int arm) {
    double ownM = outerLaneEdgeM(layoutOf(arm));
    double otherM = outerLaneEdgeM(layoutOf(arm + 1));
    double farthestM = 0;
    for (int neighbour : new int[] {(arm + 1) % 4, (arm + 3) % 4}) {
      if (present.contains(neighbour)) {
        double cos = StrictMath.cos(directionRad(neighbour) - directionRad(arm));
        double alongM = (otherM + ownM * cos + nearRadiusM * (1 + cos)) / StrictMath.sin(crossRad);
        farthestM = Math.max(farthestM, alongM);
      }
    }
    return farthestM + 0.5;
  }

  /** From the centre line to the inner edge of the lane by the kerb. */
  private double outerLaneEdgeM(Layout layout) {
    return Layout.widthM(layout.carriageway(side)) - layout.outerLane(side).toWidthM();
  }

  /** Both ways straight on. The bar of a T keeps its far kerb. */
  private void through(int junctionId, int from, Arm entry, Arm exit) {
    Layout lanes = layoutOf(from).withLanes(Lane::paved);
    for (int sign : new int[] {1, -1}) {
      boolean open = present.contains(Math.floorMod(from - sign, 4));
      lanes = open ? lanes.withoutMargin(sign) : lanes;
    }
    boolean centreLine = painted && (from == BEHIND || !present.contains(AHEAD));
    Alignment line = new Alignment(entry.mouth.reversed()).line(entry.mouth.distanceTo(exit.mouth));
    chain
        .level(line, centreLine ? lanes : lanes.withCentre(Mark.NONE))
        .connect(
            junctionId,
            new ToRoad(entry.road, entry.startsHere, id -> entry.startsHere ? -id : id),
            new ToRoad(exit.road, true, identity()));
  }

  /** One lane, laid along its inner edge: between the outermost lanes, or else the innermost. */
  private void turn(int junctionId, Arm entry, Arm exit, boolean near) {
    Layout before = entry.road.layout;
    Layout after = exit.road.layout;
    int from = near ? before.carriageway(side).size() - 1 : before.firstDriving(side);
    int to = near ? after.carriageway(side).size() - 1 : after.firstDriving(side);
    Place start = entry.mouth.reversed().shiftedLeft(side * before.edgeM(side, from));
    Place end = exit.mouth.shiftedLeft(side * after.edgeM(side, to));
    Lane first = before.side(side).get(from);
    Lane lane =
        new Lane("driving", first.toWidthM(), after.side(side).get(to).toWidthM(), Mark.NONE);
    double radiusM = near ? nearRadiusM : WIDEST_FAR_RADIUS_M - lane.widestM() / 2;
    chain
        .level(
            Alignment.rounding(start, end, radiusM),
            near ? byTheKerb(lane.marked(first.mark())) : acrossTraffic(lane))
        .connect(junctionId, entry.lane(-side * (from + 1)), exit.lane(side * (to + 1)));
  }

  /** A near turn carries the kerb and the pavement round, and paves the junction's middle. */
  private Layout byTheKerb(Lane lane) {
    List<Lane> lanes = new ArrayList<>(List.of(lane));
    lanes.addAll(main.margin(side));
    double halfRoadM =
        Math.min(Layout.widthM(main.carriageway(side)), Layout.widthM(cross.carriageway(side)));
    Layout layout =
        Layout.oneSided(Mark.NONE, side, lanes)
            .withSide(
                -side, List.of(new Lane("shoulder", 2 * halfRoadM - lane.widestM(), Mark.NONE)))
            .fittedInside(side, nearRadiusM);
    return painted || random.nextDouble() < 0.3 ? layout : layout.unpainted();
  }

  /** Now and then short dashes guide a far turn. */
  private Layout acrossTraffic(Lane lane) {
    boolean guided = painted && random.nextDouble() < 0.3;
    Mark guide = guided ? new Mark("broken", "white", 0.125, 0.8, 1.2) : Mark.NONE;
    return Layout.oneSided(guide, side, List.of(lane));
  }
}
