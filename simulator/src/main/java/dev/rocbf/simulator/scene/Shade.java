package dev.rocbf.simulator.scene;

/** How a point of a surface looks, before its grain. Mutable, since a frame needs thousands. */
final class Shade {
  private static final float BRIGHTEST = 1000;

  float red;
  float green;
  float blue;

  /** How much of the scene above the surface it mirrors, from 0 to 1. */
  float gloss;

  /** How deep a sheet of water is here, in no unit; below 0 the surface is clear of it. */
  float sheetDepth;

  /** The gloss where that sheet lies; 0 where there can be none. */
  float sheetGloss;

  /** The strength of the grain, as a share of the brightness. */
  float roughness;

  // Where the point is in the grain, in texels.
  float grainU;
  float grainV;

  /** Makes it a matt, smooth colour. */
  void set(float red, float green, float blue) {
    this.red = red;
    this.green = green;
    this.blue = blue;
    gloss = 0;
    sheetGloss = 0;
    roughness = 0;
  }

  void roughen(float strength, float u, float v) {
    roughness = strength;
    grainU = u;
    grainV = v;
  }

  /** The factor by which the grain changes the brightness here. */
  float grainGain() {
    return roughness == 0 ? 1 : 1 + roughness * Noise.GRAIN.nearest(grainU, grainV);
  }

  /** The gloss at this very point, under water or not. */
  float glossHere() {
    return sheetGloss > 0 && sheetDepth > 0 ? sheetGloss : gloss;
  }

  /** Keeps each level within what the fixed-point blend can hold. */
  void limit() {
    red = red > BRIGHTEST ? BRIGHTEST : red;
    green = green > BRIGHTEST ? BRIGHTEST : green;
    blue = blue > BRIGHTEST ? BRIGHTEST : blue;
  }

  void scale(float factor) {
    red *= factor;
    green *= factor;
    blue *= factor;
  }

  void blend(Rgb other, float share) {
    red += (other.red() - red) * share;
    green += (other.green() - green) * share;
    blue += (other.blue() - blue) * share;
  }

  void add(Shade other, float weight) {
    red += weight * other.red;
    green += weight * other.green;
    blue += weight * other.blue;
    gloss += weight * other.glossHere();
  }
}
