package dev.rocbf.simulator.roadgen;

import static java.util.function.IntUnaryOperator.identity;

import dev.rocbf.simulator.roadgen.Layout.Lane;
import dev.rocbf.simulator.roadgen.Layout.Mark;
import dev.rocbf.simulator.roadgen.RoadPlan.ToRoad;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntUnaryOperator;

/**
 * Adds lanes that open, close and branch off to a chain. For traffic against the chain, an exit or
 * a fork is a merge.
 */
final class Splits {
  private static final double RAMP_M = 16;

  private final SplittableRandom random;
  private final Chain chain;
  private final Layouts layouts;
  private final Layout layout;
  private final boolean subtle;

  /**
   * With {@code subtle}, most lanes open slowly and with no line, as are hardest to tell from a
   * bend.
   */
  Splits(SplittableRandom random, Chain chain, Layouts layouts, Layout layout, boolean subtle) {
    this.subtle = subtle;
    this.random = random;
    this.chain = chain;
    this.layouts = layouts;
    this.layout = layout;
  }

  /** A lane that opens from nothing on the inside or the outside, and tapers away again. */
  void turnLane() {
    int sign = drivenSide();
    boolean inside = random.nextDouble() < 0.6;
    int index = inside ? layout.firstDriving(sign) : layout.carriageway(sign).size();
    double widthM = random.nextDouble(2.9, 3.8);
    // The lanes that run on stay in line, so an inner lane pushes the rest of the road aside.
    double shiftM = inside ? -sign * widthM : 0;
    open(sign, index, widthM, shiftM);
    chain.extend(taper(), withLane(sign, index, widthM, 0, divider(subtle ? 0.7 : 0.4)), 0);
    shiftLastRoad(-shiftM);
    Alignment after = chain.onward().line(random.nextDouble(2, 6));
    chain.extend(after, layout, 0, removing(sign, index), inserting(sign, index));
  }

  /** A lane that opens from nothing on the outside, and leaves. */
  void exit() {
    int sign = drivenSide();
    int index = layout.carriageway(sign).size();
    double widthM = random.nextDouble(3, 4);
    open(sign, index, widthM, 0);
    branch(sign, index, widthM, 0, layout);
  }

  /** The outer lane itself goes both ways. */
  void fork() {
    int sign = drivenSide();
    int index = layout.carriageway(sign).size() - 1;
    List<Lane> lanes = new ArrayList<>(layout.carriageway(sign));
    double widthM = lanes.get(index).toWidthM();
    lanes.set(index, lanes.get(index).marked(divider(0.6)));
    layout.margin(sign).forEach(lane -> lanes.add(lane.unpainted()));
    branch(sign, index, widthM, widthM, layout.withSide(sign, lanes));
  }

  private int drivenSide() {
    int sign = chain.forwardSide() * (random.nextDouble() < 0.7 ? 1 : -1);
    return layout.carriageway(sign).isEmpty() ? -sign : sign;
  }

  private void open(int sign, int index, double widthM, double shiftM) {
    Mark divider = divider(subtle ? 0.85 : 0.55);
    Layout opening = withLane(sign, index, 0, widthM, divider);
    chain.extend(taper(), opening, 0, inserting(sign, index), removing(sign, index));
    shiftLastRoad(shiftM);
    Mark onward = divider.equals(Mark.NONE) ? divider(0.35) : divider;
    Alignment beside = chain.onward().line(random.nextDouble(4, 14));
    chain.extend(beside, withLane(sign, index, widthM, widthM, onward), 0);
  }

  /** Mostly short and straight. */
  private Alignment taper() {
    double lengthM = 15 + 55 * StrictMath.pow(random.nextDouble(), subtle ? 1 : 2);
    int sign = random.nextBoolean() ? 1 : -1;
    double bend = random.nextDouble() < 0.25 ? 1 / random.nextDouble(80, 300) : 0;
    return chain
        .onward()
        .arc(lengthM, bend * lengthM < chain.roomToTurnRad(sign) ? sign * bend : 0);
  }

  private void shiftLastRoad(double leftM) {
    chain.last.endShiftM = leftM;
    chain.place = chain.place.shiftedLeft(leftM);
  }

  private Mark divider(double unpaintedShare) {
    if (random.nextDouble() < unpaintedShare) {
      return Mark.NONE;
    }
    return switch (random.nextInt(4)) {
      case 0 -> layouts.line("solid", "white");
      case 1 ->
          new Mark("broken", "white", random.nextDouble(0.15, 0.3), 1, random.nextDouble(1, 3));
      default -> layouts.line("broken", "white");
    };
  }

  /** The layout with one more lane, at {@code index} from the centre. */
  private Layout withLane(int sign, int index, double fromWidthM, double toWidthM, Mark divider) {
    List<Lane> lanes = new ArrayList<>(layout.side(sign));
    Mark mark = divider;
    if (index == layout.carriageway(sign).size()) {
      mark = lanes.get(index - 1).mark();
      lanes.set(index - 1, lanes.get(index - 1).marked(divider));
    }
    lanes.add(index, new Lane("driving", fromWidthM, toWidthM, mark));
    return layout.withSide(sign, lanes);
  }

  private static IntUnaryOperator inserting(int sign, int index) {
    return id -> sign * id > index ? id + sign : id;
  }

  private static IntUnaryOperator removing(int sign, int index) {
    return id -> sign * id == index + 1 ? ToRoad.NO_LANE : sign * id > index ? id - sign : id;
  }

  /** A junction in which a lane bends away, until it is clear of the road that runs on. */
  private void branch(int sign, int index, double widthM, double overlapM, Layout runningOn) {
    List<Lane> lanes = new ArrayList<>(layout.margin(sign));
    lanes.add(0, new Lane("driving", widthM, layout.outerLane(sign).mark()));
    Layout slip = Layout.oneSided(Mark.NONE, sign, lanes);
    Layout ramp =
        slip.withCentre(layout.outerLane(sign).mark()).withSide(-sign, layout.margin(sign));
    double radiusM = random.nextDouble(25, 80);
    double apartM = overlapM + Layout.widthM(layout.margin(sign)) + 1;
    double lengthM = radiusM * StrictMath.acos(1 - apartM / radiusM);
    Alignment away =
        new Alignment(chain.place.shiftedLeft(sign * layout.edgeM(sign, index)))
            .arc(lengthM, sign / radiusM);
    RoadPlan before = chain.last;
    RoadPlan through = chain.lay(chain.onward().line(lengthM), runningOn, 0);
    chain.last = chain.lay(chain.onward().line(22), layout, 0);
    RoadPlan side = chain.sideRoad(new Alignment(away.end()).arc(RAMP_M, sign / radiusM), ramp);
    through.connect(
        through.id,
        new ToRoad(before, false, identity()),
        new ToRoad(chain.last, true, identity()));
    boolean lined = overlapM == 0 && random.nextBoolean();
    chain
        .level(away, lined ? slip.withCentre(layouts.line("solid", "white")) : slip)
        .connect(
            through.id,
            new ToRoad(before, false, id -> id + sign * index),
            new ToRoad(side, true, identity()));
  }
}
