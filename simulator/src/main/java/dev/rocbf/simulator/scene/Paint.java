package dev.rocbf.simulator.scene;

/** The colours of road markings. */
enum Paint {
  WHITE(222, 222, 226),
  YELLOW(214, 190, 92),
  BLUE(70, 110, 200),
  GREEN(70, 160, 100),
  RED(195, 70, 62),
  ORANGE(228, 138, 55),
  /** The concrete strip along a kerb, which lies on the asphalt as paint does. */
  GUTTER(172, 168, 162);

  private final int red;
  private final int green;
  private final int blue;

  Paint(int red, int green, int blue) {
    this.red = red;
    this.green = green;
    this.blue = blue;
  }

  /** The paint of OpenDRIVE's word for a colour; white for a word that is not known. */
  static Paint named(String colour) {
    for (Paint paint : values()) {
      if (paint.name().equalsIgnoreCase(colour)) {
        return paint;
      }
    }
    return WHITE;
  }

  Rgb colour() {
    return Rgb.of(red, green, blue);
  }
}
