package dev.rocbf.simulator.scene;

/** The colours of road markings. */
enum Paint {
  WHITE,
  YELLOW,
  BLUE,
  GREEN,
  RED,
  ORANGE;

  /** The paint of OpenDRIVE's word for a colour; white for a word that is not known. */
  static Paint named(String colour) {
    for (Paint paint : values()) {
      if (paint.name().equalsIgnoreCase(colour)) {
        return paint;
      }
    }
    return WHITE;
  }
}
