package dev.rocbf.simulator.scene;

/** A colour on the display's scale of 0 to 255, or a light that multiplies one. */
record Rgb(float red, float green, float blue) {

  static Rgb of(double red, double green, double blue) {
    return new Rgb((float) red, (float) green, (float) blue);
  }

  Rgb times(double factor) {
    return of(red * factor, green * factor, blue * factor);
  }

  Rgb times(Rgb light) {
    return new Rgb(red * light.red, green * light.green, blue * light.blue);
  }

  Rgb plus(Rgb other) {
    return new Rgb(red + other.red, green + other.green, blue + other.blue);
  }

  Rgb mix(Rgb other, double share) {
    return times(1 - share).plus(other.times(share));
  }
}
