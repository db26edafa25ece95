package dev.rocbf.simulator.scene;

/**
 * The bits of one sample of the canvas. From the top: nearness (1 / depth), then the surface, which
 * is a shadow flag, a material and a facing. The larger of two samples is therefore the nearer, and
 * zero is the sky. A sprite keeps its brightness where a polygon keeps its facing.
 */
@SuppressWarnings("EnumOrdinal") // Samples pack ordinals, which never outlive a frame.
final class DepthSample {
  static final double NEAR_PLANE_M = 0.15;

  /** Nearness per reciprocal metre; the near plane still fits an int. */
  static final float NEARNESS = 1 << 28;

  static final int FACING_BITS = 4;
  static final int FACINGS = 1 << FACING_BITS;
  static final int SHADOW = 1 << 9;
  static final int SURFACE = (SHADOW << 1) - 1;

  static final int UP = 0;
  private static final int DOWN = 1;
  private static final int FIRST_WALL = 2;
  private static final int WALLS = 8;
  private static final int FIRST_SLOPE = FIRST_WALL + WALLS;
  private static final int SLOPES = FACINGS - FIRST_SLOPE;

  private static final Material[] MATERIALS = Material.values();

  private DepthSample() {}

  static int surface(Material material, int facing) {
    return material.ordinal() << FACING_BITS | facing;
  }

  static Material material(int sample) {
    return MATERIALS[(sample & (SHADOW - 1)) >> FACING_BITS];
  }

  /** Whether a sample shows the road's surface; as {@link Material#isRoad}, without a look-up. */
  static boolean isRoad(int sample) {
    int surface = sample & (SHADOW - 1);
    return surface >= surface(Material.ASPHALT, 0) && surface < surface(Material.GRASS, 0);
  }

  static int facingOf(int sample) {
    return sample & (FACINGS - 1);
  }

  static boolean isWall(int sample) {
    return facingOf(sample) >= FIRST_WALL && facingOf(sample) < FIRST_SLOPE;
  }

  /** The nearest of the sixteen facings to a normal of any length. */
  static int facing(Vec3 normal) {
    double rise = normal.z() / normal.length();
    if (rise > 0.985) {
      return UP;
    }
    if (rise < -0.5) {
      return DOWN;
    }
    double turns = StrictMath.atan2(normal.y(), normal.x()) / (2 * Math.PI);
    return rise > 0.7
        ? FIRST_SLOPE + Math.floorMod(Math.round(turns * SLOPES), SLOPES)
        : FIRST_WALL + Math.floorMod(Math.round(turns * WALLS), WALLS);
  }

  /** The unit normal that a facing stands for. */
  static Vec3 normal(int facing) {
    if (facing < FIRST_WALL) {
      return new Vec3(0, 0, facing == UP ? 1 : -1);
    }
    boolean wall = facing < FIRST_SLOPE;
    double turns =
        wall ? (facing - FIRST_WALL) / (double) WALLS : (facing - FIRST_SLOPE) / (double) SLOPES;
    double level = wall ? 1 : 0.25;
    return new Vec3(
        level * StrictMath.cos(2 * Math.PI * turns),
        level * StrictMath.sin(2 * Math.PI * turns),
        Math.sqrt(1 - level * level));
  }
}
