package dev.rocbf.simulator.scene;

/** Arithmetic on opaque pixels packed as alpha, red, green and blue. */
final class Pixel {
  private static final int OPAQUE = 0xff000000;

  private Pixel() {}

  /** One pixel from three levels that are not negative. */
  static int of(int red, int green, int blue) {
    return OPAQUE | Math.min(255, red) << 16 | Math.min(255, green) << 8 | Math.min(255, blue);
  }

  static int of(Rgb colour) {
    return of((int) colour.red(), (int) colour.green(), (int) colour.blue());
  }

  /** The pixel {@code share} 256ths of the way from one to another; red and blue go together. */
  static int mix(int from, int to, int share) {
    int redAndBlue = (from & 0xff00ff) * (256 - share) + (to & 0xff00ff) * share;
    int green = (from & 0xff00) * (256 - share) + (to & 0xff00) * share;
    return OPAQUE | ((redAndBlue & 0xff00ff00) | (green & 0xff0000)) >>> 8;
  }

  /** Halfway between two pixels, all levels at once. */
  static int mean(int a, int b) {
    return (a & b) + (((a ^ b) & 0xfefefefe) >>> 1);
  }
}
