package dev.rocbf.simulator.scene;

import dev.rocbf.simulator.scene.Ribbon.Band;
import dev.rocbf.simulator.scene.Ribbon.Use;
import dev.rocbf.simulator.scene.Stretch.Detail;
import dev.rocbf.simulator.scene.Stretch.Span;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoubleFunction;

/** Invents what stands beside one stretch: barriers, rails, walls, lamp posts and buildings. */
final class Roadside {
  private static final double NARROWEST_MEDIAN_M = 2.2;

  /** Feet reach below the road, since the ground beside it may be lower. */
  private static final double FOOTING_M = -0.8;

  /** A concrete barrier's outline from the foot up: half its width, and the height. */
  private static final double[][] BARRIER = {
    {0.3, FOOTING_M}, {0.3, 0.06}, {0.14, 0.3}, {0.09, 0.9}
  };

  private static final List<Material> WALLS =
      List.of(Material.CONCRETE, Material.BRICK, Material.HEDGE);

  private final Stretch.Pieces pieces;
  private final Stretch stretch;
  private final Ribbon ribbon;
  private final Stretch.Surroundings around;
  private final Mesh mesh;

  /** A line that follows the road: its point at a station, so far to the right. */
  private interface Course {
    Vec3 at(double stationM, double rightM);
  }

  Roadside(Stretch.Pieces pieces, Stretch.Surroundings around, Mesh mesh) {
    this.pieces = pieces;
    this.around = around;
    this.mesh = mesh;
    stretch = pieces.stretch();
    ribbon = stretch.ribbon;
  }

  void build() {
    List<Band> built = ribbon.bands(use -> use != Use.VERGE);
    if (built.isEmpty() || !ribbon.lanes().contains(Use.DRIVING)) {
      return;
    }
    median();
    if (!ribbon.inJunction()) {
      int left = built.get(0).left();
      int right = built.get(built.size() - 1).right();
      edge(left, -1, ribbon.lanes().get(left));
      edge(right, 1, ribbon.lanes().get(right - 1));
    }
  }

  private void median() {
    for (Band band : ribbon.bands(use -> use != Use.DRIVING)) {
      if (band.left() > 0
          && band.right() < ribbon.lanes().size()
          && ribbon.widthM(band, stretch.fromM) >= NARROWEST_MEDIAN_M
          && Noise.random(ribbon.key(), 0).nextDouble()
              < 0.3 + around.look().land().barrierShare()) {
        barrier((s, rightM) -> ribbon.point(band.left(), s, ribbon.widthM(band, s) / 2 + rightM));
      }
    }
  }

  private void edge(int border, int outward, Use outermost) {
    SplittableRandom perRoad = Noise.random(ribbon.key(), outward);
    SplittableRandom here = Noise.random(ribbon.key(), outward, Math.round(stretch.fromM));
    boolean lamp = here.nextDouble() < (outermost == Use.PAVEMENT ? 0.6 : 0.15);
    Course course = (s, outM) -> ribbon.point(border, s, outward * outM);
    if (lamp) {
      // On a pavement a lamp stands by the kerb.
      int edge = outermost == Use.PAVEMENT ? border - outward : border;
      lampPost(
          (s, outM) -> ribbon.point(edge, s, outward * outM), (stretch.fromM + stretch.toM) / 2);
    }
    if (outermost == Use.PAVEMENT) {
      if (here.nextDouble() < 0.7) {
        building(course, here);
      }
      furnish(border, outward, perRoad);
    } else if (perRoad.nextDouble() < around.look().land().barrierShare()) {
      double setBackM = perRoad.nextDouble(0.7, 1.6);
      Course line = (s, rightM) -> ribbon.point(border, s, outward * setBackM + rightM);
      double draw = perRoad.nextDouble();
      if (draw < 0.4) {
        barrier(line);
      } else if (draw < 0.52) {
        wall(
            s -> line.at(s, 0), perRoad.nextDouble(1, 5), WALLS.get(perRoad.nextInt(WALLS.size())));
      } else {
        guardRail(s -> line.at(s, 0));
      }
    }
  }

  /** What runs along a pavement: a rail or bollards by the kerb, and a wall or hedge behind. */
  private void furnish(int outer, int outward, SplittableRandom perRoad) {
    int inner = outer - outward;
    double setBackM = perRoad.nextDouble(0.4, 1);
    DoubleFunction<Vec3> byKerb = s -> ribbon.point(inner, s, outward * setBackM);
    double draw = perRoad.nextDouble();
    if (draw < 0.15) {
      guardRail(byKerb);
    } else if (draw < 0.3 && pieces.detail != Detail.COARSE) {
      for (Span gap : Stretch.even(stretch.fromM, stretch.toM, 4)) {
        if (hasRoom(byKerb.apply(gap.fromM()))) {
          pole(byKerb.apply(gap.fromM()), 0.08, 1, Material.POST);
        }
      }
    }
    if (perRoad.nextDouble() < 0.4) {
      Material material = WALLS.get(perRoad.nextInt(WALLS.size()));
      wall(
          s -> ribbon.point(outer, s, 0),
          0.5 + 3 * perRoad.nextDouble() * perRoad.nextDouble(),
          material);
    }
  }

  private void wall(DoubleFunction<Vec3> line, double heightM, Material material) {
    for (Span span : pieces.where(s -> hasRoom(line.apply(s)))) {
      Vec3 from = line.apply(span.fromM());
      Vec3 to = line.apply(span.toM());
      mesh.wall(from, to, FOOTING_M, heightM, material);
      if (pieces.detail != Detail.COARSE) {
        mesh.shadow(from, to, 0, heightM);
      }
    }
  }

  private boolean hasRoom(Vec3 point) {
    return around.driven().isClear(point, 0.62, RoadSurface.HEADROOM_M, RoadSurface.HEADROOM_M);
  }

  private void barrier(Course line) {
    double topM = BARRIER[BARRIER.length - 1][1];
    for (Span span : pieces.where(s -> hasRoom(line.at(s, 0)))) {
      Vec3 from = line.at(span.fromM(), 0);
      Vec3 to = line.at(span.toM(), 0);
      if (pieces.detail == Detail.COARSE) {
        mesh.wall(from, to, FOOTING_M, topM, Material.CONCRETE);
        continue;
      }
      mesh.shadow(from, to, 0, topM);
      // Up the left side, over the top and down the right.
      for (int i = 0; i < 2 * BARRIER.length - 1; i++) {
        mesh.solid(
            onBarrier(line, span.fromM(), i),
            onBarrier(line, span.toM(), i),
            onBarrier(line, span.toM(), i + 1),
            onBarrier(line, span.fromM(), i + 1),
            Material.CONCRETE);
      }
    }
  }

  private static Vec3 onBarrier(Course line, double stationM, int corner) {
    boolean left = corner < BARRIER.length;
    double[] point = BARRIER[left ? corner : 2 * BARRIER.length - 1 - corner];
    return line.at(stationM, left ? -point[0] : point[0]).raised(point[1]);
  }

  private void guardRail(DoubleFunction<Vec3> line) {
    for (Span span : pieces.where(s -> hasRoom(line.apply(s)))) {
      Vec3 from = line.apply(span.fromM());
      Vec3 to = line.apply(span.toM());
      mesh.wall(from, to, 0.42, 0.76, Material.STEEL);
      if (pieces.detail != Detail.COARSE) {
        mesh.shadow(from, to, 0.42, 0.76);
      }
      if (pieces.detail == Detail.FINE) {
        for (int post = (int) Math.ceil(span.fromM() / 2); 2 * post < span.toM(); post++) {
          pole(line.apply(2 * post), 0.06, 0.42, Material.POST);
        }
      }
    }
  }

  private void lampPost(Course course, double stationM) {
    Vec3 foot = course.at(stationM, 1.2);
    if (around.driven().isClear(foot, 1)) {
      pole(foot, 0.08, 7, Material.STEEL);
      Vec3 lamp = course.at(stationM, -1.5);
      mesh.lamps.add(lamp);
      mesh.wall(foot, lamp, 6.9, 7.04, Material.STEEL);
      mesh.shadow(foot, lamp, 6.9, 7.04);
    }
  }

  /** Two crossed faces, which look about as thick from any side. */
  private void pole(Vec3 foot, double radiusM, double heightM, Material material) {
    for (Vec3 across : List.of(new Vec3(1, 0, 0), new Vec3(0, 1, 0))) {
      Vec3 a = foot.plus(across, -radiusM);
      Vec3 b = foot.plus(across, radiusM);
      mesh.wall(a, b, FOOTING_M, heightM, material);
      if (pieces.detail == Detail.FINE) {
        mesh.shadow(a, b, 0, heightM);
      }
    }
  }

  private void building(Course course, SplittableRandom random) {
    double setBackM = random.nextDouble(2.5, 6);
    Vec3 a = course.at(stretch.fromM + random.nextDouble(0.5, 3), setBackM);
    Vec3 b = course.at(stretch.toM - random.nextDouble(0.5, 3), setBackM);
    if (stretch.toM - stretch.fromM < 12 || a.planDistance(b) < 6) {
      return;
    }
    Vec3 back = course.at(stretch.fromM, 1).minus(course.at(stretch.fromM, 0));
    double depthM = random.nextDouble(7, 11);
    List<Vec3> corners = List.of(a, b, b.plus(back, depthM), a.plus(back, depthM));
    for (double along = 0; along <= 1; along += 0.125) {
      for (double deepM = 0; deepM < depthM + 2; deepM += 2) {
        if (!around.built().isClear(a.towards(b, along).plus(back, deepM), 2)) {
          return;
        }
      }
    }
    int storeys = 1 + random.nextInt(around.look().land().mostStoreys());
    double heightM = 3 * storeys + 0.8;
    Material material = random.nextBoolean() ? Material.BRICK : Material.PLASTER;
    Vec3 middle = a.towards(corners.get(2), 0.5);
    for (int i = 0; i < 4; i++) {
      Vec3 from = corners.get(i);
      Vec3 to = corners.get((i + 1) % 4);
      mesh.outerWall(from, to, -3, heightM, material, middle);
      mesh.shadow(from, to, 0, heightM);
      Vec3 ridge = middle.raised(heightM + 1.5);
      mesh.solid(from.raised(heightM), to.raised(heightM), ridge, ridge, Material.POST);
      if (pieces.detail != Detail.COARSE && i != 2) {
        windows(middle.towards(from, 1.01), middle.towards(to, 1.01), Math.min(3, storeys), middle);
      }
    }
  }

  private void windows(Vec3 from, Vec3 to, int storeys, Vec3 inside) {
    int bays = (int) (from.planDistance(to) / 3);
    for (int bay = 0; bay < bays; bay++) {
      Vec3 left = from.towards(to, (bay + 0.28) / bays);
      Vec3 right = from.towards(to, (bay + 0.72) / bays);
      for (int storey = 0; storey < storeys; storey++) {
        mesh.outerWall(left, right, 3 * storey + 1.1, 3 * storey + 2.6, Material.POST, inside);
      }
    }
  }
}
