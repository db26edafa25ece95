package dev.rocbf.simulator.scene;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Convex quadrilaterals in the world, packed for drawing. Filled once, then only read. */
@SuppressWarnings("EnumOrdinal") // Tags pack ordinals, which are never stored.
final class Mesh {
  /** Doubles in the four corners of one quadrilateral. */
  static final int STRIDE = 12;

  /** The tag of a side that is never seen, such as the inside of a building. */
  static final int UNSEEN = -1;

  /** The corners, and for each quadrilateral a tag for either side. */
  static final class Quads {
    double[] corners = new double[0];
    int[] tags = new int[0];
    int count;

    private void add(Vec3 a, Vec3 b, Vec3 c, Vec3 d, int frontTag, int backTag) {
      if (2 * count == tags.length) {
        int capacity = Math.max(4, 2 * count);
        corners = Arrays.copyOf(corners, capacity * STRIDE);
        tags = Arrays.copyOf(tags, capacity * 2);
      }
      int at = count * STRIDE;
      for (Vec3 corner : new Vec3[] {a, b, c, d}) {
        corners[at++] = corner.x();
        corners[at++] = corner.y();
        corners[at++] = corner.z();
      }
      tags[2 * count] = frontTag;
      tags[2 * count + 1] = backTag;
      count++;
    }
  }

  /** Opaque faces, tagged with their surface. */
  final Quads solids = new Quads();

  /** Markings, tagged with their paint. */
  final Quads markings = new Quads();

  /** Other surfaces laid into the road, tagged with their surface. */
  final Quads overlays = new Quads();

  /**
   * Faces that throw shadows, tagged with the ground's height in millimetres below the first and
   * last corner, and below the other two.
   */
  final Quads casters = new Quads();

  /** The points of the ground below street lamps. */
  final List<Vec3> lamps = new ArrayList<>();

  /** Adds a face; repeat a corner for a triangle. */
  void solid(Vec3 a, Vec3 b, Vec3 c, Vec3 d, Material material) {
    Vec3 normal = c.minus(a).cross(d.minus(b));
    if (normal.length() > 1e-9) {
      int front = facing(normal, material);
      int back = facing(new Vec3(-normal.x(), -normal.y(), -normal.z()), material);
      solids.add(
          a, b, c, d, DepthSample.surface(material, front), DepthSample.surface(material, back));
    }
  }

  /** Steps in the light on a sloping road would look like seams, so all asphalt is lit as level. */
  private static int facing(Vec3 normal, Material material) {
    return material == Material.ASPHALT && normal.z() > 0
        ? DepthSample.UP
        : DepthSample.facing(normal);
  }

  /** Adds an upright face between two heights above the line from {@code a} to {@code b}. */
  void wall(Vec3 a, Vec3 b, double fromM, double toM, Material material) {
    solid(a.raised(fromM), b.raised(fromM), b.raised(toM), a.raised(toM), material);
  }

  /** The same for a wall of a closed thing, which is not drawn from the side of {@code inside}. */
  void outerWall(Vec3 a, Vec3 b, double fromM, double toM, Material material, Vec3 inside) {
    int before = solids.count;
    wall(a, b, fromM, toM, material);
    if (solids.count > before) {
      Vec3 normal = b.minus(a).cross(new Vec3(0, 0, toM - fromM));
      solids.tags[2 * before + (normal.dot(inside.minus(a)) > 0 ? 0 : 1)] = UNSEEN;
    }
  }

  /** Adds the shadow of such a face; {@code a} and {@code b} are on the ground. */
  void shadow(Vec3 a, Vec3 b, double fromM, double toM) {
    casters.add(a.raised(fromM), b.raised(fromM), b.raised(toM), a.raised(toM), mm(a), mm(b));
  }

  /** Adds the shadow of a face that lies at one height above four points of the ground. */
  void levelShadow(Vec3 a, Vec3 b, Vec3 c, Vec3 d, double upM) {
    casters.add(a.raised(upM), b.raised(upM), c.raised(upM), d.raised(upM), mm(a), mm(b));
  }

  private static int mm(Vec3 ground) {
    return (int) Math.round(ground.z() * 1000);
  }

  void overlay(Vec3 a, Vec3 b, Vec3 c, Vec3 d, Material material) {
    int surface = DepthSample.surface(material, DepthSample.UP);
    overlays.add(a, b, c, d, surface, surface);
  }

  void marking(Vec3 a, Vec3 b, Vec3 c, Vec3 d, Paint paint) {
    markings.add(a, b, c, d, paint.ordinal(), paint.ordinal());
  }
}
