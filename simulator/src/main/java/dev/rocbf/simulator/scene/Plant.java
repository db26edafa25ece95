package dev.rocbf.simulator.scene;

/** A tree, bush or rock: a sprite that stands on the ground and always faces the camera. */
record Plant(Vec3 foot, double heightM, double widthM, Sprite sprite, Material material) {

  /** Nearer than this a flat picture gives itself away, and its projection degenerates. */
  private static final double NEAREST_M = 1;

  /** Draws the plant; {@code corners} is scratch space for one quadrilateral. */
  void draw(View view, ScanConverter spans, Canvas canvas, double[] corners) {
    Vec3 offset = foot.minus(view.eye);
    double footDepth = offset.dot(view.forward);
    double topDepth = footDepth + heightM * view.forward.z();
    if (footDepth < NEAREST_M || topDepth < NEAREST_M) {
      return;
    }
    // The foot and the top are projected exactly; between them the sprite is parallel to the film.
    double rightM = offset.dot(view.right);
    double upM = offset.dot(view.up);
    double axisRight = (rightM + heightM * view.right.z()) * footDepth / topDepth - rightM;
    double axisUp = (upM + heightM * view.up.z()) * footDepth / topDepth - upM;
    double axisM = Math.sqrt(axisRight * axisRight + axisUp * axisUp);
    if (axisM < 0.05 * heightM) {
      return;
    }
    double cos = axisUp / axisM;
    double sin = axisRight / axisM;
    for (int corner = 0; corner < 4; corner++) {
      double along = corner < 2 ? 0 : axisM;
      double across =
          (corner == 0 || corner == 3 ? -0.5 : 0.5) * widthM * (corner < 2 ? 1 : sprite.taper);
      double right = along * sin + across * cos;
      double up = along * cos - across * sin;
      corners[3 * corner] = foot.x() + view.right.x() * right + view.up.x() * up;
      corners[3 * corner + 1] = foot.y() + view.right.y() * right + view.up.y() * up;
      corners[3 * corner + 2] = foot.z() + view.right.z() * right + view.up.z() * up;
    }
    if (!spans.scan(corners, 0)) {
      return;
    }
    double pxPerM = view.focalPx / footDepth;
    int size = Sprite.sizeFor(axisM * pxPerM);
    double uPerPx = size / (widthM * pxPerM);
    double vPerPx = size / (axisM * pxPerM);
    int nearness = (int) (DepthSample.NEARNESS / footDepth) & ~DepthSample.SURFACE;
    canvas.stamp(
        spans,
        new Sprite.Placement(
            sprite.texels(size),
            size,
            nearness | DepthSample.surface(material, 0),
            view.width / 2.0 + rightM * pxPerM,
            view.height / 2.0 - upM * pxPerM,
            cos * uPerPx,
            sin * uPerPx,
            sin * vPerPx,
            -cos * vPerPx));
  }
}
