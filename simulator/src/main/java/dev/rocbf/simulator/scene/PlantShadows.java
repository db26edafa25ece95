package dev.rocbf.simulator.scene;

/**
 * The shadows of plants on the ground ahead of the camera, seen from above. The cells are fixed to
 * the world, so a shadow does not crawl as the camera moves, and blending them softens its edge.
 */
final class PlantShadows {
  private static final int CELLS = 192;
  private static final double CELL_M = 0.33;
  private static final double AHEAD_M = 27;
  private static final int SPRITE_SIZE = 64;

  /** No point farther than this from the camera is shaded. */
  static final double REACH_M = AHEAD_M + CELLS * CELL_M * 0.71;

  private final byte[] shaded = new byte[CELLS * CELLS];
  private final double originX;
  private final double originY;
  private final float eyeColumn;
  private final float eyeRow;
  private final Vec3 cast;
  private boolean empty = true;

  /** {@code cast} is the shadow of a pole one metre high. */
  PlantShadows(View view, Vec3 cast) {
    this.cast = cast;
    Vec3 centre = view.eye.plus(view.forward, AHEAD_M);
    originX = (Math.floor(centre.x() / CELL_M) - CELLS / 2.0) * CELL_M;
    originY = (Math.floor(centre.y() / CELL_M) - CELLS / 2.0) * CELL_M;
    eyeColumn = (float) ((view.eye.x() - originX) / CELL_M);
    eyeRow = (float) ((view.eye.y() - originY) / CELL_M);
  }

  void add(Plant plant) {
    double footX = (plant.foot().x() - originX) / CELL_M;
    double footY = (plant.foot().y() - originY) / CELL_M;
    double perMetre = cast.length();
    double width = plant.widthM() / CELL_M;
    // A crown has depth too, so under a high sun its shadow is no shorter than it is wide.
    double length = Math.max(width, perMetre * plant.heightM() / CELL_M);
    double alongX = cast.x() / perMetre;
    double alongY = cast.y() / perMetre;
    double tipX = footX + alongX * length;
    double tipY = footY + alongY * length;
    double padX = Math.abs(alongY) * width / 2;
    double padY = Math.abs(alongX) * width / 2;
    int firstColumn = Math.max(0, (int) (Math.min(footX, tipX) - padX));
    int endColumn = Math.min(CELLS, (int) (Math.max(footX, tipX) + padX) + 1);
    int endRow = firstColumn < endColumn ? (int) (Math.max(footY, tipY) + padY) + 1 : 0;
    byte[] texels = plant.sprite().texels(SPRITE_SIZE);
    double uPerCell = SPRITE_SIZE / width * 65536;
    double vPerCell = SPRITE_SIZE / length * 65536;
    int uStep = (int) (-alongY * uPerCell);
    int vStep = (int) (alongX * vPerCell);
    for (int row = Math.max(0, (int) (Math.min(footY, tipY) - padY));
        row < Math.min(CELLS, endRow);
        row++) {
      double x = firstColumn - footX;
      double y = row - footY;
      int u = (int) ((y * alongX - x * alongY) * uPerCell) + (SPRITE_SIZE << 15);
      int v = (int) ((x * alongX + y * alongY) * vPerCell);
      for (int column = firstColumn; column < endColumn; column++, u += uStep, v += vStep) {
        if ((u | v) >>> 16 < SPRITE_SIZE) {
          int texel = texels[(v >> 16) * SPRITE_SIZE + (u >> 16)];
          shaded[row * CELLS + column] |= (byte) (~texel >>> 31);
        }
      }
      empty = false;
    }
  }

  /** How much of the sun is hidden, from 0 to 1, at an offset from the camera. */
  float at(float offsetXM, float offsetYM) {
    if (empty) {
      return 0;
    }
    int fineColumn = (int) ((eyeColumn + offsetXM * (float) (1 / CELL_M)) * 256);
    int fineRow = (int) ((eyeRow + offsetYM * (float) (1 / CELL_M)) * 256);
    int column = fineColumn >> 8;
    int row = fineRow >> 8;
    if ((column | row) < 0 || column >= CELLS - 1 || row >= CELLS - 1) {
      return 0;
    }
    int at = row * CELLS + column;
    int across = fineColumn & 255;
    int down = fineRow & 255;
    int top = shaded[at] * (256 - across) + shaded[at + 1] * across;
    int bottom = shaded[at + CELLS] * (256 - across) + shaded[at + CELLS + 1] * across;
    return (top * (256 - down) + bottom * down) * (1f / 65536);
  }
}
