package dev.rocbf.simulator.scene;

/** A ring of far hills. It moves with the camera, as anything far enough away seems to. */
final class Skyline {
  private static final int SEGMENTS = 128;
  private static final double RADIUS_M = 520;
  private static final double DEPTH_M = 2;

  private final Mesh hills = new Mesh();

  Skyline(Look look) {
    float shift = Noise.random(look.seed(), 2).nextInt(Noise.SIZE);
    for (int i = 0; i < SEGMENTS; i++) {
      Vec3 a = crest(i, shift, look);
      Vec3 b = crest(i + 1, shift, look);
      Vec3 footA = new Vec3(a.x(), a.y(), -DEPTH_M);
      Vec3 footB = new Vec3(b.x(), b.y(), -DEPTH_M);
      hills.solid(footA, footB, b, a, Material.HILL);
    }
  }

  private static Vec3 crest(int index, float shift, Look look) {
    double angle = 2 * Math.PI * (index % SEGMENTS) / SEGMENTS;
    double x = StrictMath.cos(angle);
    double y = StrictMath.sin(angle);
    double ridge = 0.6 + 0.35 * Noise.BLOTCHES.atFar(shift + 14 * x, 14 * y);
    return new Vec3(RADIUS_M * x, RADIUS_M * y, look.land().hillHeightM() * Math.max(0.15, ridge));
  }

  /** Draws the hills; {@code corners} is scratch space for one quadrilateral. */
  void draw(View view, ScanConverter spans, Canvas canvas, double[] corners) {
    Mesh.Quads quads = hills.solids;
    for (int quad = 0; quad < quads.count; quad++) {
      for (int i = 0, at = quad * Mesh.STRIDE; i < Mesh.STRIDE; i += 3) {
        corners[i] = quads.corners[at + i] + view.eye.x();
        corners[i + 1] = quads.corners[at + i + 1] + view.eye.y();
        corners[i + 2] = quads.corners[at + i + 2] + view.eye.z();
      }
      if (spans.scan(corners, 0)) {
        canvas.fill(spans, DepthSample.surface(Material.HILL, DepthSample.UP));
      }
    }
  }
}
