package dev.rocbf.simulator.roadgen;

import dev.rocbf.simulator.roadgen.Alignment.Place;
import dev.rocbf.simulator.roadgen.Layouts.Kind;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import java.util.function.Supplier;

/** A level chain of corners, junctions and lane splits, with little plain road between them. */
final class BusyCorridor {
  private static final double LENGTH_M = 380;

  private final SplittableRandom random;
  private final Kind kind;
  private final Layouts layouts;
  private final Layout layout;
  private final Chain chain;

  private BusyCorridor(
      SplittableRandom random, Kind kind, boolean leftHandTraffic, Place start, int firstId) {
    this.random = random;
    this.kind = kind;
    layouts = new Layouts(random, kind);
    // On a wider road, the outer lanes' way round a corner is an ordinary bend.
    layout = layouts.firstWithAtMost(kind == Kind.AVENUE ? 4 : 3);
    chain = new Chain(start, 5, layout, leftHandTraffic, firstId);
  }

  /** The roads of a new corridor, numbered from {@code firstId}. */
  static List<RoadPlan> draw(
      SplittableRandom random, Kind kind, boolean leftHandTraffic, Place start, int firstId) {
    return draw(
        () -> new BusyCorridor(random, kind, leftHandTraffic, start, firstId), BusyCorridor::grow);
  }

  private static List<RoadPlan> draw(Supplier<BusyCorridor> empty, Consumer<BusyCorridor> grow) {
    while (true) {
      BusyCorridor corridor = empty.get();
      grow.accept(corridor);
      if (corridor.chain.sideRoadsAreClear()) {
        return corridor.chain.roads;
      }
    }
  }

  /** The same for a corridor of exits and turn lanes alone. */
  static List<RoadPlan> drawSplits(
      SplittableRandom random, Kind kind, boolean leftHandTraffic, Place start, int firstId) {
    return draw(
        () -> new BusyCorridor(random, kind, leftHandTraffic, start, firstId),
        BusyCorridor::growSplits);
  }

  private void growSplits() {
    Splits splits = new Splits(random, chain, layouts, layout, true);
    while (chain.lengthM < LENGTH_M) {
      straight(random.nextDouble(10, 30), layout);
      if (random.nextDouble() < 0.65) {
        splits.turnLane();
      } else {
        splits.exit();
      }
    }
    straight(10, layout);
  }

  private void grow() {
    // Set so that some 40% of random starts meet a corner, 25% a junction and 25% a split.
    double junctionShare = kind == Kind.AVENUE ? 0.26 : kind.hasPavements() ? 0.17 : 0;
    double splitShare = kind == Kind.AVENUE ? 0.22 : kind.hasPavements() ? 0.03 : 0.3;
    Corners corners = new Corners(random, chain, layout);
    Splits splits = new Splits(random, chain, layouts, layout, false);
    while (chain.lengthM < LENGTH_M) {
      straight(random.nextDouble(9, 17), layouts.sometimesRepainted(layout));
      double draw = random.nextDouble();
      if (draw < junctionShare) {
        Crossing.add(random, chain, layouts, layout, random.nextDouble(5, 9));
      } else if (draw < junctionShare + splitShare) {
        switch (random.nextInt(5)) {
          case 0, 1 -> splits.turnLane();
          case 2, 3 -> splits.exit();
          default -> splits.fork();
        }
      } else if (random.nextDouble() < 0.08) {
        corners.reversingBend();
      } else {
        corners.corner();
      }
    }
    straight(10, layout);
  }

  private void straight(double lengthM, Layout lanes) {
    chain.extend(chain.onward().line(lengthM), lanes, 0);
  }
}
