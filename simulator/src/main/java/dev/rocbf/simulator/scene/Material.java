package dev.rocbf.simulator.scene;

/** What a surface is made of. The order groups them: road, other ground, upright, sprites. */
enum Material {
  SKY,
  ASPHALT,
  /** Asphalt that tyres have polished. */
  WHEEL_TRACK,
  DARK_PATCH,
  PALE_PATCH,
  TAR,
  GUTTER,
  FALLEN_LEAVES,
  GRASS,
  PAVEMENT,
  KERB,
  KERB_FACE,
  CONCRETE,
  STEEL,
  POST,
  HILL,
  BRICK,
  PLASTER,
  HEDGE,
  GLASS,
  TAIL_LAMP,
  PALE_CAR,
  DARK_CAR,
  BRIGHT_CAR,
  /** The paint of the car that carries the camera. */
  OWN_CAR,
  OWN_GLASS,
  ROCK,
  DARK_LEAVES,
  LEAVES,
  PALE_LEAVES;

  /** Whether the material is part of the road's surface, and so takes paint. */
  boolean isRoad() {
    return this != SKY && compareTo(FALLEN_LEAVES) <= 0;
  }

  /** Whether shadows and lamps fall on the material. */
  boolean isGround() {
    return this != SKY && compareTo(KERB_FACE) <= 0;
  }

  boolean isOwnCar() {
    return this == OWN_CAR || this == OWN_GLASS;
  }

  /** Whether the material is drawn as sprites, which bring their own shading. */
  boolean isSprite() {
    return compareTo(ROCK) >= 0;
  }
}
