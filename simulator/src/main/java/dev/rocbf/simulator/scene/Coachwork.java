package dev.rocbf.simulator.scene;

import dev.rocbf.simulator.internal.PictureEffects.Body;
import java.util.List;

/** Meshes a vehicle: a profile from tail to nose, swept across its width. */
final class Coachwork {
  /**
   * A point of a profile, in shares of the half length, the height and the half width.
   *
   * @param glazed whether the panel that ends here is a window
   */
  record Rib(double ahead, double up, double width, boolean glazed) {}

  static final List<Rib> HATCHBACK =
      List.of(
          new Rib(-1, 0.58, 0.96, false),
          new Rib(-0.72, 0.95, 0.8, true),
          new Rib(0.12, 0.97, 0.8, false),
          new Rib(0.62, 0.66, 1, true),
          new Rib(0.8, 0.61, 0.96, false),
          new Rib(0.93, 0.55, 0.84, false),
          new Rib(1, 0.42, 0.62, false));

  static final List<Rib> VAN =
      List.of(
          new Rib(-1, 0.62, 1, false),
          new Rib(-0.98, 0.88, 0.94, true),
          new Rib(-0.94, 1, 0.9, false),
          new Rib(0.7, 1, 0.9, false),
          new Rib(0.95, 0.58, 1, true),
          new Rib(1, 0.45, 0.96, false));

  /** Across the top from the left: a share of the rib's width, and of its height. */
  private static final double[][] CROWN = {{-1, 0.9}, {-0.5, 0.98}, {0, 1}, {0.5, 0.98}, {1, 0.9}};

  private static final double FLOOR_M = 0.25;
  private static final double WAIST = 0.58;

  private final Body body;
  private final View axes;
  private final Mesh mesh;

  Coachwork(Body body, Mesh mesh) {
    this.body = body;
    this.mesh = mesh;
    CameraPose pose =
        new CameraPose(
            body.xM(), body.yM(), body.zM(), body.yawRad(), body.pitchRad(), body.rollRad());
    axes = new View(1, 1, 1, pose);
  }

  /** Adds the panels whose outside faces the eye, so that a camera in the cabin sees out. */
  void shell(List<Rib> ribs, Material paint, Material glass, Vec3 eye) {
    double floor = FLOOR_M / body.heightM();
    for (int i = 1; i < ribs.size(); i++) {
      Rib back = ribs.get(i - 1);
      Rib front = ribs.get(i);
      for (int j = 1; j < CROWN.length; j++) {
        Material material = front.glazed ? glass : paint;
        panel(on(back, j - 1), on(front, j - 1), on(front, j), on(back, j), material, eye);
      }
      for (int j : new int[] {0, CROWN.length - 1}) {
        Vec3 backFoot = at(back.ahead, CROWN[j][0] * Math.max(back.width, 0.9), floor);
        Vec3 frontFoot = at(front.ahead, CROWN[j][0] * front.width, floor);
        panel(backFoot, frontFoot, on(front, j), on(back, j), paint, eye);
      }
    }
    for (Rib end : List.of(ribs.get(0), ribs.get(ribs.size() - 1))) {
      for (int j = 1; j < CROWN.length; j++) {
        Vec3 leftFoot = at(end.ahead, CROWN[j - 1][0] * end.width, floor);
        Vec3 rightFoot = at(end.ahead, CROWN[j][0] * end.width, floor);
        panel(leftFoot, rightFoot, on(end, j), on(end, j - 1), paint, eye);
      }
    }
  }

  /** Adds what is seen only from outside: wheels, lamps, a number plate and the dark beneath. */
  void fittings() {
    double wheel = 0.6 / body.heightM();
    for (int side = -1; side <= 1; side += 2) {
      for (double axle : new double[] {-0.62, 0.62}) {
        Vec3 behind = at(axle - 0.15, 1.01 * side, 0);
        mesh.wall(behind, at(axle + 0.15, 1.01 * side, 0), 0, 0.6, Material.POST);
        mesh.wall(behind, at(axle - 0.15, 0.72 * side, 0), 0, 0.6, Material.POST);
      }
      Vec3 lamp = at(-1.01, 0.55 * side, wheel);
      mesh.wall(lamp, at(-1.01, 0.9 * side, wheel), 0.05, 0.2, Material.TAIL_LAMP);
    }
    mesh.wall(at(-1.01, -0.25, 0), at(-1.01, 0.25, 0), 0.45, 0.58, Material.PALE_CAR);
    mesh.overlay(at(-1, -1, 0), at(1, -1, 0), at(1, 1, 0), at(-1, 1, 0), Material.TAR);
  }

  /** Adds the plain box, for what is no vehicle. */
  void block(Material paint) {
    Vec3[] feet = {at(-1, -1, 0), at(1, -1, 0), at(1, 1, 0), at(-1, 1, 0)};
    for (int i = 0; i < feet.length; i++) {
      mesh.wall(feet[i], feet[(i + 1) % feet.length], 0, body.heightM(), paint);
    }
    mesh.solid(at(-1, -1, 1), at(1, -1, 1), at(1, 1, 1), at(-1, 1, 1), paint);
  }

  void shadow() {
    Vec3[] corners = {at(-1, -1, 0), at(0.95, -1, 0), at(0.95, 1, 0), at(-1, 1, 0)};
    Vec3[] roof = {at(-0.8, -0.8, 0), at(0.3, -0.8, 0), at(0.3, 0.8, 0), at(-0.8, 0.8, 0)};
    double waistM = WAIST * body.heightM();
    mesh.levelShadow(corners[0], corners[1], corners[2], corners[3], FLOOR_M);
    for (int i = 0; i < 4; i++) {
      mesh.shadow(corners[i], corners[(i + 1) % 4], FLOOR_M, waistM);
      mesh.shadow(roof[i], roof[(i + 1) % 4], waistM, body.heightM());
    }
  }

  private void panel(Vec3 a, Vec3 b, Vec3 c, Vec3 d, Material material, Vec3 eye) {
    Vec3 normal = c.minus(a).cross(d.minus(b));
    Vec3 middle = a.towards(c, 0.5);
    if (normal.dot(middle.minus(at(0, 0, 0.3))) * normal.dot(eye.minus(middle)) > 0) {
      mesh.solid(a, b, c, d, material);
    }
  }

  private Vec3 on(Rib rib, int crown) {
    return at(rib.ahead, CROWN[crown][0] * rib.width, CROWN[crown][1] * rib.up);
  }

  private Vec3 at(double ahead, double right, double up) {
    return axes.eye
        .plus(axes.forward, ahead * body.lengthM() / 2)
        .plus(axes.right, right * body.widthM() / 2)
        .plus(axes.up, up * body.heightM());
  }
}
