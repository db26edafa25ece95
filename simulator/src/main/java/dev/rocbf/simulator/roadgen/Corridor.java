package dev.rocbf.simulator.roadgen;

import static java.util.function.IntUnaryOperator.identity;

import dev.rocbf.simulator.roadgen.Alignment.Place;
import dev.rocbf.simulator.roadgen.Layout.Lane;
import dev.rocbf.simulator.roadgen.Layout.Mark;
import dev.rocbf.simulator.roadgen.Layouts.Kind;
import dev.rocbf.simulator.roadgen.RoadPlan.ToRoad;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;

/** A chain of roads of one kind: straights and bends, and now and then a side road. */
final class Corridor {
  private static final double LENGTH_M = 420;
  private static final double TIGHTEST_RADIUS_M = 9;
  private static final double STEEPEST_GRADE = 0.07;
  private static final double SIDE_ROAD_M = 35;

  private final SplittableRandom random;
  private final Kind kind;
  private final Layouts layouts;
  private final boolean hilly;
  private final Chain chain;

  /** The cross section where the chain ends so far. */
  private Layout layout;

  private Corridor(
      SplittableRandom random, Kind kind, boolean leftHandTraffic, Place start, int firstId) {
    this.random = random;
    this.kind = kind;
    layouts = new Layouts(random, kind);
    hilly = random.nextDouble() < (kind == Kind.RAMP ? 0.6 : 0.35);
    layout = layouts.first();
    chain = new Chain(start, random.nextDouble(20, 50), layout, leftHandTraffic, firstId);
  }

  /** The roads of a new corridor, numbered from {@code firstId}. */
  static List<RoadPlan> draw(
      SplittableRandom random, Kind kind, boolean leftHandTraffic, Place start, int firstId) {
    while (true) {
      Corridor corridor = new Corridor(random, kind, leftHandTraffic, start, firstId);
      corridor.grow();
      if (corridor.chain.sideRoadsAreClear()) {
        return corridor.chain.roads;
      }
    }
  }

  private void grow() {
    while (chain.lengthM < LENGTH_M) {
      double draw = random.nextDouble();
      if (draw < 0.14) {
        junction();
        continue;
      }
      if (draw < 0.17) {
        chain.extend(
            chain.onward().line(random.nextDouble(8, 20)), layout.unpainted(), chain.grade);
        continue;
      }
      Alignment line = draw < 0.52 ? chain.onward().line(random.nextDouble(30, 75)) : bend();
      boolean longEnoughToChange = line.lengthM() >= 30;
      Layout next = longEnoughToChange ? layouts.next(layout) : layout;
      double change = random.nextDouble(-1, 1) * Math.min(0.07, 0.0012 * line.lengthM());
      double toGrade = Math.max(-STEEPEST_GRADE, Math.min(STEEPEST_GRADE, chain.grade + change));
      Layout painted = layouts.sometimesRepainted(next);
      chain.extend(line, painted, hilly ? toGrade : 0);
      layout = next.withLanes(Lane::onward);
    }
  }

  private Alignment bend() {
    // The radius is that of the reference line; the innermost lane's is less by up to the reach.
    double tightestM = TIGHTEST_RADIUS_M + layout.reachM();
    boolean corner =
        (kind == Kind.STREET || kind == Kind.KERBED_STREET) && random.nextDouble() < 0.4;
    double spread = kind == Kind.RAMP ? 9 : 20;
    double radiusM =
        corner
            ? Math.max(layout.reachM() + 0.5, random.nextDouble(10, 15))
            : tightestM * StrictMath.pow(spread, random.nextDouble());
    double turnRad =
        corner ? Math.PI / 2 : Math.min(Math.PI / 2, random.nextDouble(20, 65) / radiusM);
    int sign = random.nextBoolean() ? 1 : -1;
    if (turnRad > chain.roomToTurnRad(sign)) {
      sign = -sign;
    }
    double bend = sign / radiusM;
    double arcM = turnRad * radiusM;
    Alignment line = chain.onward().line(random.nextDouble(1, 8));
    if (corner || kind.isUrban() || random.nextBoolean()) {
      return line.arc(arcM, bend);
    }
    double easeM = arcM * random.nextDouble(0.2, 0.6);
    return line.spiral(easeM, 0, bend).arc(arcM - easeM, bend).spiral(easeM, bend, 0);
  }

  /** Junctions are level, so that their overlapping paths share one surface. */
  private void junction() {
    int sign = random.nextBoolean() ? 1 : -1;
    if (kind.isUrban()) {
      sideStreets(random.nextDouble() < 0.4 ? List.of(1, -1) : List.of(sign));
    } else if (layout.carriageway(1).size() == 1 && layout.carriageway(-1).size() == 1) {
      sideStreets(List.of(sign));
    } else {
      slipRoad(layout.carriageway(sign).isEmpty() ? -sign : sign);
    }
  }

  /** A T junction, or with both sides a crossroads. Its turning paths are not painted. */
  private void sideStreets(List<Integer> signs) {
    chain.extend(chain.onward().line(25), layout, 0);
    RoadPlan before = chain.last;
    double radiusM = Math.max(random.nextDouble(10, 15), layout.reachM() + 1);
    Place entry = chain.place;
    Layout open = layout;
    for (int sign : signs) {
      open = open.withoutMargin(sign);
    }
    RoadPlan through =
        chain.lay(
            chain.onward().line(2 * radiusM),
            random.nextBoolean() ? open : open.withCentre(Mark.NONE),
            0);
    Place exit = chain.place.reversed();
    RoadPlan after = chain.lay(chain.onward().line(25), layout, 0);
    ToRoad from = new ToRoad(before, false, identity());
    through.connect(through.id, from, new ToRoad(after, true, identity()));
    for (int sign : signs) {
      Alignment turn = new Alignment(entry).arc(radiusM * Math.PI / 2, sign / radiusM);
      Alignment back = new Alignment(exit).arc(radiusM * Math.PI / 2, -sign / radiusM);
      RoadPlan side = chain.sideRoad(new Alignment(turn.end()).line(SIDE_ROAD_M), layout);
      ToRoad into = new ToRoad(side, true, identity());
      chain.level(turn, layout.unpainted().withoutMargin(-sign)).connect(through.id, from, into);
      chain
          .level(back, layout.unpainted().withoutMargin(sign))
          .connect(through.id, new ToRoad(after, true, lane -> -lane), into);
    }
    chain.last = after;
  }

  /** An extra lane that opens and then leaves: a fork, or a merge for traffic the other way. */
  private void slipRoad(int sign) {
    List<Lane> main = layout.carriageway(sign);
    Lane outer = main.get(main.size() - 1);
    double widthM = outer.toWidthM();
    chain.extend(
        chain.onward().line(25),
        withExtraLane(sign, new Lane("driving", 0, widthM, outer.mark())),
        0);
    chain.extend(chain.onward().line(20), withExtraLane(sign, outer), 0);
    RoadPlan before = chain.last;
    List<Lane> slipLanes = new ArrayList<>(List.of(outer));
    slipLanes.addAll(layout.margin(sign));
    Layout slip = Layout.oneSided(outer.mark(), sign, slipLanes);
    double bend = sign / random.nextDouble(35, 70);
    Alignment away =
        new Alignment(chain.place.shiftedLeft(sign * Layout.widthM(main))).arc(36, bend);
    RoadPlan through = chain.lay(chain.onward().line(36), layout, 0);
    RoadPlan after = chain.lay(chain.onward().line(25), layout, 0);
    Layout ramp = slip.withSide(-sign, layout.margin(sign));
    RoadPlan side = chain.sideRoad(new Alignment(away.end()).arc(SIDE_ROAD_M, bend / 2), ramp);
    through.connect(
        through.id, new ToRoad(before, false, identity()), new ToRoad(after, true, identity()));
    chain
        .level(away, random.nextBoolean() ? slip : slip.withCentre(Mark.NONE))
        .connect(
            through.id,
            new ToRoad(before, false, lane -> lane + sign * main.size()),
            new ToRoad(side, true, identity()));
    chain.last = after;
  }

  private Layout withExtraLane(int sign, Lane extra) {
    List<Lane> lanes = new ArrayList<>(layout.carriageway(sign));
    int outer = lanes.size() - 1;
    lanes.set(outer, lanes.get(outer).marked(layouts.line("broken", "white")));
    lanes.add(extra);
    lanes.addAll(layout.margin(sign));
    return layout.withSide(sign, lanes);
  }
}
