package dev.rocbf.simulator.scene;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentMap;

/** Rolling, wooded land that stays below every road. It is made in tiles when first seen. */
final class Terrain {
  static final double TILE_M = 64;

  private static final int CELLS = 4;
  private static final double CELL_M = TILE_M / CELLS;
  private static final double POST_SPACING_M = 6;

  /** Every corner of a cell that a road touches is within this of one of the road's posts. */
  private static final double FLAT_M = CELL_M * Math.sqrt(2) + POST_SPACING_M / 2;

  private static final double BELOW_ROAD_M = 0.1;
  private static final double STEEPEST = 0.4;
  private static final double PLANT_SPACING_M = 8;

  /** A square of land with all that grows on it, within a sphere. */
  record Tile(Vec3 centre, double radiusM, Mesh ground, List<Plant> plants, List<Vec3> corners) {}

  /** A point on the middle of a road, at the height of its lower edge. */
  private record Post(Vec3 point, double halfWidthM) {}

  private final Look look;
  private final LaneCover built;
  private final List<Post> posts = new ArrayList<>();
  private final ConcurrentMap<Long, Tile> tiles = new ConcurrentHashMap<>();
  private final double noiseShift;

  Terrain(Look look, List<Ribbon> ribbons, LaneCover built) {
    this.look = look;
    this.built = built;
    noiseShift = Noise.random(look.seed(), 1).nextDouble(Noise.SIZE);
    for (Ribbon ribbon : ribbons) {
      double lengthM = ribbon.toM() - ribbon.fromM();
      int gaps = (int) Math.ceil(lengthM / POST_SPACING_M);
      for (int i = 0; i <= gaps; i++) {
        double stationM = ribbon.fromM() + lengthM * i / gaps;
        Vec3 left = ribbon.point(0, stationM, 0);
        Vec3 right = ribbon.point(ribbon.lanes().size(), stationM, 0);
        Vec3 middle = left.towards(right, 0.5).raised(-Math.abs(left.z() - right.z()) / 2);
        posts.add(new Post(middle, left.planDistance(right) / 2));
      }
    }
  }

  static int tileIndex(double coordinateM) {
    return (int) Math.floor(coordinateM / TILE_M);
  }

  Tile tile(int x, int y) {
    Tile known = tiles.get(LaneCover.key(x, y));
    return known != null ? known : tiles.computeIfAbsent(LaneCover.key(x, y), key -> make(x, y));
  }

  double heightM(double xM, double yM) {
    return heightM(tile(tileIndex(xM), tileIndex(yM)).corners, xM, yM);
  }

  private static double heightM(List<Vec3> corners, double xM, double yM) {
    double x = (xM - corners.get(0).x()) / CELL_M;
    double y = (yM - corners.get(0).y()) / CELL_M;
    int column = Math.min(CELLS - 1, (int) x);
    int row = Math.min(CELLS - 1, (int) y);
    int at = row * (CELLS + 1) + column;
    Vec3 near = corners.get(at).towards(corners.get(at + 1), x - column);
    Vec3 far = corners.get(at + CELLS + 1).towards(corners.get(at + CELLS + 2), x - column);
    return near.towards(far, y - row).z();
  }

  private Tile make(int x, int y) {
    List<Vec3> corners = new ArrayList<>();
    for (int row = 0; row <= CELLS; row++) {
      for (int column = 0; column <= CELLS; column++) {
        corners.add(corner(x * TILE_M + column * CELL_M, y * TILE_M + row * CELL_M));
      }
    }
    Mesh ground = new Mesh();
    for (int row = 0; row < CELLS; row++) {
      for (int column = 0; column < CELLS; column++) {
        int at = row * (CELLS + 1) + column;
        Vec3 a = corners.get(at);
        Vec3 b = corners.get(at + 1);
        Vec3 c = corners.get(at + CELLS + 2);
        Vec3 d = corners.get(at + CELLS + 1);
        if (Math.abs(a.z() + c.z() - b.z() - d.z()) < 1e-3) {
          ground.solid(a, b, c, d, Material.GRASS);
        } else {
          ground.solid(a, b, c, c, Material.GRASS);
          ground.solid(a, c, d, d, Material.GRASS);
        }
      }
    }
    Vec3 centre = corners.get(corners.size() / 2).raised(10);
    double radiusM = corners.stream().mapToDouble(c -> c.minus(centre).length()).max().orElse(0);
    List<Plant> plants = plants(corners, Noise.random(look.seed(), x, y));
    return new Tile(centre, radiusM + 8, ground, plants, corners);
  }

  /**
   * The roads' heights blended by distance, plus hills, but never steeper than allowed from any.
   */
  private Vec3 corner(double xM, double yM) {
    Vec3 place = new Vec3(xM, yM, 0);
    double ceilingM = Double.MAX_VALUE;
    double weights = 1e-300;
    double weighted = 0;
    for (Post post : posts) {
      double distanceM = place.planDistance(post.point);
      double beyondM = distanceM - post.halfWidthM - FLAT_M;
      double allowedM = post.point.z() + (beyondM > 0 ? STEEPEST * beyondM : 0);
      ceilingM = allowedM < ceilingM ? allowedM : ceilingM;
      double squared = 1 + distanceM * distanceM;
      double weight = 1 / (squared * squared);
      weights += weight;
      weighted += weight * post.point.z();
    }
    double hills = 0.3 + Noise.BLOTCHES.atFar(xM / 14 + noiseShift, yM / 14);
    double wantedM = weighted / weights + 0.07 * look.land().hillHeightM() * Math.max(0, hills);
    return new Vec3(xM, yM, Math.min(ceilingM, wantedM) - BELOW_ROAD_M);
  }

  private List<Plant> plants(List<Vec3> corners, SplittableRandom random) {
    List<Plant> plants = new ArrayList<>();
    for (double y = 0; y < TILE_M; y += PLANT_SPACING_M) {
      for (double x = 0; x < TILE_M; x += PLANT_SPACING_M) {
        double xM = corners.get(0).x() + x + random.nextDouble(PLANT_SPACING_M);
        double yM = corners.get(0).y() + y + random.nextDouble(PLANT_SPACING_M);
        Vec3 foot = new Vec3(xM, yM, heightM(corners, xM, yM) - 0.15);
        double wood = 0.5 + 0.3 * Noise.BLOTCHES.atFar(xM / 6, yM / 6 + noiseShift);
        // Most plants stand by the roads, where they are seen; more behind them would be hidden.
        double density = built.isClear(foot, 18) ? 0.25 : 1;
        double draw = random.nextDouble() / density;
        if (draw < (wood < look.land().woodedness() ? 0.55 : 0.04)) {
          plant(plants, tree(foot, random));
        } else if (draw > 0.82 && draw < 1) {
          plant(plants, undergrowth(foot, random));
        }
      }
    }
    return plants;
  }

  private void plant(List<Plant> plants, Plant plant) {
    if (built.isClear(plant.foot(), 1 + plant.widthM() / 2)) {
      plants.add(plant);
    }
  }

  private Plant tree(Vec3 foot, SplittableRandom random) {
    if (random.nextDouble() < look.land().coniferShare()) {
      double heightM = random.nextDouble(8, 19);
      Material leaves = random.nextInt(3) == 0 ? Material.LEAVES : Material.DARK_LEAVES;
      double widthM = heightM * random.nextDouble(0.5, 0.66);
      return new Plant(foot, heightM, widthM, any(Sprites.CONIFERS, random), leaves);
    }
    double heightM = random.nextDouble(5, 12);
    Material leaves = random.nextBoolean() ? Material.LEAVES : Material.PALE_LEAVES;
    double widthM = heightM * random.nextDouble(0.65, 0.95);
    return new Plant(foot, heightM, widthM, any(Sprites.BROADLEAVES, random), leaves);
  }

  private static Plant undergrowth(Vec3 foot, SplittableRandom random) {
    double heightM = random.nextDouble(0.8, 2.6);
    double widthM = heightM * random.nextDouble(1.2, 2.2);
    return random.nextBoolean()
        ? new Plant(foot, heightM, widthM, any(Sprites.ROCKS, random), Material.ROCK)
        : new Plant(foot, heightM, widthM, any(Sprites.BUSHES, random), Material.PALE_LEAVES);
  }

  private static Sprite any(List<Sprite> sprites, SplittableRandom random) {
    return sprites.get(random.nextInt(sprites.size()));
  }
}
