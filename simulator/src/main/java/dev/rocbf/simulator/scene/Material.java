package dev.rocbf.simulator.scene;

/** What a surface is made of. */
enum Material {
  SKY,
  ASPHALT,
  GRASS,
  PAVEMENT,
  KERB,
  CONCRETE,
  STEEL,
  POST,
  HILL,
  BRICK,
  PLASTER,
  ROCK,
  DARK_LEAVES,
  LEAVES,
  PALE_LEAVES;

  /** Whether the material is drawn as sprites, which bring their own shading. */
  boolean isSprite() {
    return compareTo(ROCK) >= 0;
  }
}
