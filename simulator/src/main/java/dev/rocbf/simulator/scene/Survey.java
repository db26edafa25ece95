package dev.rocbf.simulator.scene;

import dev.rocbf.core.geometry.Pose;
import dev.rocbf.core.road.Lane;
import dev.rocbf.core.road.LaneSection;
import dev.rocbf.core.road.Road;
import dev.rocbf.core.road.RoadMap;
import dev.rocbf.core.road.RoadMark;
import dev.rocbf.simulator.scene.Ribbon.Use;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;

/** Measures one lane section of the map into a ribbon, and spells out its marks as stripes. */
final class Survey {
  /** On a bend of 0.08 per metre a chord this long strays by 2.5 mm. */
  private static final double SLICE_M = 0.5;

  private static final double USUAL_MARK_WIDTH_M = 0.125;
  private static final double WIDEST_GUTTER_M = 0.7;

  /** A shoulder this narrow between an unpainted lane and a kerb is the kerb's own stone. */
  private static final double WIDEST_KERBSTONE_M = 0.35;

  /** Dashes that repeat faster than this would blur into a line in any picture. */
  private static final double SHORTEST_PERIOD_M = 0.05;

  private final Look look;
  private final Road road;
  private final LaneSection section;
  private final long key;
  private final double dashM;
  private final double gapM;
  private final double phaseM;

  /** From the left, without the centre lane. */
  private final List<Use> uses = new ArrayList<>();

  /** From the left: the lane whose outer edge each border is. */
  private final List<Lane> borders = new ArrayList<>();

  private final List<Ribbon.Stripe> stripes = new ArrayList<>();
  private final List<Ribbon.Kerb> kerbs = new ArrayList<>();

  private Survey(Look look, Road road, LaneSection section) {
    this.look = look;
    this.road = road;
    this.section = section;
    SplittableRandom random = Noise.random(look.seed(), road.id().hashCode());
    key = random.nextLong();
    dashM = look.lines().dashM() * random.nextDouble(0.8, 1.2);
    gapM = look.lines().gapM() * random.nextDouble(0.8, 1.2);
    phaseM = random.nextDouble(dashM + gapM);
    for (int i = section.lanes().size() - 1; i >= 0; i--) {
      Lane lane = section.lanes().get(i);
      borders.add(lane);
      if (lane.id() != 0) {
        uses.add(use(lane));
      }
    }
  }

  static List<Ribbon> of(RoadMap map, Look look) {
    List<Ribbon> ribbons = new ArrayList<>();
    for (Road road : map.roads()) {
      for (LaneSection section : road.sections()) {
        if (section.endM() - section.startM() > 1e-3 && section.lanes().size() > 1) {
          ribbons.add(new Survey(look, road, section).ribbon());
        }
      }
    }
    return ribbons;
  }

  private Use use(Lane lane) {
    if (lane.paved()) {
      return lane.driving() ? Use.DRIVING : Use.PAVED;
    }
    return switch (lane.type()) {
      case "sidewalk", "walking", "curb" -> Use.PAVEMENT;
      case "median" -> Use.ISLAND;
      // In a junction such a lane is a spacer, lying over another road's lane.
      default -> road.inJunction() ? Use.PAVED : Use.VERGE;
    };
  }

  private Ribbon ribbon() {
    double lengthM = section.endM() - section.startM();
    int gaps = (int) Math.ceil(lengthM / SLICE_M);
    List<Ribbon.Slice> slices = new ArrayList<>();
    for (int i = 0; i <= gaps; i++) {
      // Just short of the end, where the next section's lane offset may already apply.
      slices.add(slice(section.startM() + (lengthM - 1e-6) * i / gaps));
    }
    for (int border = 0; border < borders.size(); border++) {
      List<RoadMark> marks = borders.get(border).marks();
      for (int i = 0; i < marks.size(); i++) {
        double toM = i + 1 < marks.size() ? marks.get(i + 1).startM() : section.endM();
        mark(border, marks.get(i), toM);
      }
    }
    return new Ribbon(
        key, road.inJunction(), section.startM(), section.endM(), uses, slices, stripes, kerbs);
  }

  private Ribbon.Slice slice(double stationM) {
    Pose pose = road.poseAt(stationM, 0);
    double[] bordersM = new double[borders.size()];
    for (int border = 0; border < bordersM.length; border++) {
      bordersM[border] = -section.outerEdgeM(borders.get(border).id(), stationM);
    }
    return new Ribbon.Slice(
        new Vec3(pose.xM(), pose.yM(), road.elevationM(stationM)),
        new Vec3(-StrictMath.sin(pose.yawRad()), StrictMath.cos(pose.yawRad()), 0),
        bordersM);
  }

  private void mark(int border, RoadMark mark, double toM) {
    if (mark.type().equals("curb")) {
      kerbs.add(kerb(border, mark.startM(), toM));
    } else if (mark.visible()) {
      double widthM = mark.widthM() > 0 ? mark.widthM() : USUAL_MARK_WIDTH_M;
      for (RoadMark.Line line :
          mark.lines().isEmpty() ? usual(border, mark, widthM) : mark.lines()) {
        boolean dashed = line.dashM() > 0 && line.dashM() + line.gapM() > SHORTEST_PERIOD_M;
        stripes.add(
            new Ribbon.Stripe(
                border,
                mark.startM(),
                toM,
                -line.leftOffsetM(),
                line.widthM() > 0 ? line.widthM() : widthM,
                mark.startM() + line.startOffsetM(),
                line.dashM(),
                dashed ? line.gapM() : 0,
                Paint.named(mark.colour())));
      }
    }
  }

  /**
   * CARLA's Town01 and Town02 put the kerb's mark outside a shoulder of 0.3 m, yet their pictures
   * show its face at the lane's edge. A wider shoulder is a gutter, which always differs from the
   * asphalt where no line shows the lane's edge.
   */
  private Ribbon.Kerb kerb(int border, double fromM, double toM) {
    int side = kerbSide(border);
    double widthM = look.kerbs().widthM();
    double gutterM = gutterM(side > 0 ? border - 1 : border, fromM, toM);
    int inner = border - side;
    int laneWithin = side > 0 ? inner - 1 : inner;
    boolean boundsTheLane =
        gutterM > 0
            && laneWithin >= 0
            && laneWithin < uses.size()
            && uses.get(laneWithin) == Use.DRIVING
            && borders.get(inner).marks().stream().noneMatch(RoadMark::visible);
    if (boundsTheLane && gutterM <= WIDEST_KERBSTONE_M) {
      return new Ribbon.Kerb(inner, fromM, toM, side * (gutterM + 0.02), 0);
    }
    boolean seen = boundsTheLane || look.kerbs().gutters();
    return new Ribbon.Kerb(border, fromM, toM, side * widthM, seen ? -side * gutterM : 0);
  }

  /** The lines of a mark for which the map gives only a word. */
  private List<RoadMark.Line> usual(int border, RoadMark mark, double widthM) {
    if (mark.type().equals("botts dots")) {
      return List.of(new RoadMark.Line(0.14, 0.8, 0, 0, widthM));
    }
    List<String> words = List.of(mark.type().split(" ", -1));
    // OpenDRIVE names a double line from the inside out, and the centre's from the left.
    int firstIsLeft = borders.get(border).id() > 0 ? -1 : 1;
    List<RoadMark.Line> lines = new ArrayList<>();
    for (int i = 0; i < words.size(); i++) {
      double leftM = firstIsLeft * (words.size() - 1 - 2 * i) * widthM * look.lines().pairSpacing();
      if (words.get(i).equals("solid")) {
        lines.add(new RoadMark.Line(0, 0, leftM, 0, widthM));
      } else if (words.get(i).equals("broken")) {
        lines.add(new RoadMark.Line(dashM, gapM, leftM, phaseM - mark.startM(), widthM));
      }
    }
    return lines;
  }

  /** The width of the lane beside a kerb if it is a gutter, that is a narrow shoulder; else 0. */
  private double gutterM(int lane, double fromM, double toM) {
    if (uses.get(lane) != Use.PAVED) {
      return 0;
    }
    int id = borders.get(borders.get(lane).id() > 0 ? lane : lane + 1).id();
    double widthM = Math.min(section.widthM(id, fromM), section.widthM(id, toM));
    return widthM <= WIDEST_GUTTER_M ? widthM : 0;
  }

  /** A kerb stands on the side of its border that is less of a road: 1 for the right, or -1. */
  private int kerbSide(int border) {
    if (border == 0 || border == uses.size()) {
      return border == 0 ? -1 : 1;
    }
    int order = uses.get(border).compareTo(uses.get(border - 1));
    if (order == 0) {
      return borders.get(border).id() > 0 ? -1 : 1;
    }
    return Integer.signum(order);
  }
}
