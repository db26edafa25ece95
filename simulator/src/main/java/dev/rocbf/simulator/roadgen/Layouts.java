package dev.rocbf.simulator.roadgen;

import dev.rocbf.simulator.roadgen.Layout.Lane;
import dev.rocbf.simulator.roadgen.Layout.Mark;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/** Draws cross sections: mostly the usual ones, and now and then anything legal. */
final class Layouts {
  private static final double NARROWEST_LANE_M = 2.9;
  private static final double WIDEST_LANE_M = 4.4;

  /** The kinds of road. */
  enum Kind {
    /** One lane each way between kerbs and pavements, often with no edge lines. */
    STREET,
    /** One or two lanes each way. */
    COUNTRY,
    /** Two to five lanes each way, with a median. */
    MOTORWAY,
    /** Two to five lanes, all one way. */
    ONE_WAY,
    /** One lane, sometimes two. */
    RAMP,
    /** One lane each way, bounded by the kerb itself or by a gutter. */
    KERBED_STREET,
    /** One to three lanes each way between pavements, with edge lines, parking or an island. */
    AVENUE;

    boolean isUrban() {
      return this == KERBED_STREET || this == AVENUE;
    }

    boolean hasPavements() {
      return isUrban() || this == STREET;
    }
  }

  private final SplittableRandom random;
  private final Kind kind;
  private final double lineWidthM;

  Layouts(SplittableRandom random, Kind kind) {
    this.random = random;
    this.kind = kind;
    if (kind.isUrban()) {
      lineWidthM = chance(0.5) ? 0.125 : random.nextDouble(0.08, 0.25);
    } else {
      lineWidthM = chance(0.6) ? 0.125 : random.nextDouble(0.1, 0.2);
    }
  }

  Layout first() {
    return switch (kind) {
      case STREET -> street();
      case KERBED_STREET -> kerbedStreet();
      case AVENUE -> avenue();
      case COUNTRY -> twoWay(centreLine(), List.of(), chance(0.7) ? 1 : 2);
      case MOTORWAY -> motorway();
      case ONE_WAY -> oneWay(random.nextInt(2, 6));
      case RAMP -> oneWay(chance(0.75) ? 1 : 2);
    };
  }

  /** A first layout with no more than so many driving lanes, both ways together. */
  Layout firstWithAtMost(int lanes) {
    while (true) {
      Layout layout = first();
      if (Stream.concat(layout.left().stream(), layout.right().stream())
              .filter(Lane::driving)
              .count()
          <= lanes) {
        return layout;
      }
    }
  }

  /** One lane each way, with the edges of the road that it meets, so that the kerbs join. */
  Layout sideStreet(Layout main) {
    List<Lane> side = new ArrayList<>(main.margin(1));
    side.add(0, new Lane("driving", laneWidthM(), main.outerLane(1).mark()));
    return new Layout(chance(0.15) ? Mark.NONE : centreLine(), side, side);
  }

  /** The layout of the next road: the same lanes, perhaps changing width or painted otherwise. */
  Layout next(Layout before) {
    Layout layout = before.withLanes(Lane::onward);
    if (chance(0.25)) {
      double widthM = laneWidthM();
      layout =
          layout.withLanes(
              lane ->
                  lane.driving()
                      ? new Lane(lane.type(), lane.fromWidthM(), widthM, lane.mark())
                      : lane);
    }
    return layout;
  }

  /** For one road only: now and then some lines are of another kind, or missing. */
  Layout sometimesRepainted(Layout layout) {
    if (chance(0.08)) {
      UnaryOperator<Mark> worn = mark -> mark.equals(Mark.KERB) || chance(0.6) ? mark : Mark.NONE;
      return layout
          .withLanes(lane -> lane.marked(worn.apply(lane.mark())))
          .withCentre(worn.apply(layout.centre()));
    }
    if (chance(0.8)) {
      return layout;
    }
    return layout
        .withLanes(lane -> lane.marked(repainted(lane.mark())))
        .withCentre(repainted(layout.centre()));
  }

  private Mark repainted(Mark mark) {
    if (mark.equals(Mark.NONE) || mark.equals(Mark.KERB) || chance(0.5)) {
      return mark;
    }
    String colour = chance(0.7) ? mark.colour() : pick("white", "yellow");
    return switch (random.nextInt(10)) {
      case 0, 1 -> line("solid", colour);
      case 2, 3 -> line("broken", colour);
      case 4 -> new Mark("solid", colour, random.nextDouble(0.2, 0.4), 0, 0);
      case 5, 6 -> {
        double dashM = random.nextDouble(1, 5);
        yield new Mark("broken", colour, lineWidthM, dashM, random.nextDouble(1, 9));
      }
      case 7 -> line(pick("solid solid", "solid broken", "broken solid", "broken broken"), colour);
      case 8 -> chance(0.3) ? line("botts dots", colour) : line("solid solid", colour);
      default -> Mark.NONE;
    };
  }

  private Layout street() {
    boolean plain = chance(0.65);
    List<Lane> side = new ArrayList<>();
    // With no edge line, a street's lane runs up to the gutter and tends to be wide.
    double widthM = plain ? random.nextDouble(3.2, WIDEST_LANE_M) : laneWidthM();
    side.add(new Lane("driving", widthM, plain ? Mark.NONE : line("solid", "white")));
    side.addAll(plain || chance(0.3) ? List.of(gutter()) : shoulderAndGutter());
    side.add(new Lane("sidewalk", random.nextDouble(1.5, 4.2), Mark.NONE));
    Mark centre = plain || chance(0.5) ? line("broken", "yellow") : centreLine();
    return new Layout(!plain && chance(0.2) ? Mark.NONE : centre, side, side);
  }

  private Layout kerbedStreet() {
    List<Lane> side = new ArrayList<>();
    double widthM = random.nextDouble(3, 4.3);
    double draw = random.nextDouble();
    side.add(new Lane("driving", widthM, draw < 0.25 ? Mark.KERB : Mark.NONE));
    if (draw >= 0.25) {
      // The kerb's own stone, as CARLA's maps give it, or else a gutter.
      double shoulderM = draw < 0.85 ? random.nextDouble(0.15, 0.35) : random.nextDouble(0.36, 0.7);
      side.add(new Lane("shoulder", shoulderM, Mark.KERB));
    }
    side.add(new Lane("sidewalk", random.nextDouble(1.5, 4.5), Mark.NONE));
    return new Layout(chance(0.55) ? line("broken", "yellow") : centreLine(), side, side);
  }

  private Layout avenue() {
    List<Lane> side = new ArrayList<>();
    boolean island = chance(0.2);
    if (island) {
      side.add(new Lane("median", random.nextDouble(0.4, 1.5), Mark.KERB));
      side.add(
          new Lane(
              "shoulder", random.nextDouble(0.3, 0.7), line("solid", pick("yellow", "white"))));
    }
    side.addAll(drivingLanes(random.nextInt(1, 4)));
    if (chance(0.45)) {
      Mark outer = chance(0.3) ? line("solid", "white") : Mark.NONE;
      side.add(new Lane(pick("parking", "shoulder"), random.nextDouble(1, 3), outer));
    } else if (chance(0.6)) {
      side.add(new Lane("shoulder", random.nextDouble(0.2, 0.9), Mark.NONE));
    }
    side.add(gutter());
    side.add(new Lane("sidewalk", random.nextDouble(1.5, 4.5), Mark.NONE));
    Mark centre = chance(0.5) ? line("solid solid", "yellow") : centreLine();
    return new Layout(island ? Mark.NONE : centre, side, side);
  }

  private Layout motorway() {
    Mark inner = line("solid", pick("yellow", "white"));
    List<Lane> median = new ArrayList<>();
    if (chance(0.4)) {
      median.add(new Lane("median", random.nextDouble(0.6, 2), Mark.NONE));
    }
    median.add(
        new Lane(
            "shoulder",
            chance(0.5) ? random.nextDouble(0.3, 1) : random.nextDouble(1, 3.6),
            inner));
    return twoWay(Mark.NONE, median, random.nextInt(2, 6));
  }

  private Layout twoWay(Mark centre, List<Lane> median, int lanes) {
    List<Lane> side = new ArrayList<>(median);
    side.addAll(drivingLanes(lanes));
    side.addAll(margin());
    return new Layout(centre, side, side);
  }

  private Layout oneWay(int lanes) {
    List<Lane> margin = margin();
    List<Lane> side = new ArrayList<>(drivingLanes(lanes));
    side.addAll(margin);
    Layout layout =
        new Layout(line("solid", chance(0.7) ? "white" : "yellow"), List.of(), List.of());
    int sign = random.nextBoolean() ? 1 : -1;
    return layout.withSide(sign, side).withSide(-sign, chance(0.7) ? margin : margin());
  }

  private List<Lane> drivingLanes(int count) {
    double widthM = laneWidthM();
    boolean alike = chance(0.8);
    List<Lane> lanes = new ArrayList<>();
    for (int i = 1; i <= count; i++) {
      Mark mark = line(i == count ? "solid" : "broken", "white");
      lanes.add(new Lane("driving", alike ? widthM : laneWidthM(), mark));
    }
    return lanes;
  }

  private List<Lane> margin() {
    return switch (random.nextInt(8)) {
      case 0, 1 -> List.of(new Lane("shoulder", random.nextDouble(2.5, 3.8), Mark.NONE));
      case 2 -> List.of(new Lane("shoulder", random.nextDouble(0.3, 1.5), Mark.NONE));
      case 3 -> List.of(new Lane("shoulder", random.nextDouble(0.3, 1.5), Mark.KERB));
      case 4, 5, 6 -> shoulderAndGutter();
      default ->
          List.of(
              new Lane("shoulder", random.nextDouble(0.3, 1.2), Mark.KERB),
              new Lane("sidewalk", random.nextDouble(1.5, 3), Mark.NONE));
    };
  }

  private List<Lane> shoulderAndGutter() {
    Mark outer = chance(0.35) ? line("solid", "white") : Mark.NONE;
    return List.of(new Lane("shoulder", random.nextDouble(0.3, 0.9), outer), gutter());
  }

  private Lane gutter() {
    return new Lane("shoulder", random.nextDouble(0.2, 0.7), Mark.KERB);
  }

  private Mark centreLine() {
    String type = pick("broken", "broken", "broken", "solid", "solid solid", "solid broken");
    return line(type, chance(0.65) ? "yellow" : "white");
  }

  Mark line(String type, String colour) {
    return new Mark(type, colour, lineWidthM, 0, 0);
  }

  private double laneWidthM() {
    return chance(0.45) ? 3.5 : random.nextDouble(NARROWEST_LANE_M, WIDEST_LANE_M);
  }

  private boolean chance(double probability) {
    return random.nextDouble() < probability;
  }

  private String pick(String... words) {
    return words[random.nextInt(words.length)];
  }
}
