package dev.rocbf.training.perception;

import dev.rocbf.core.camera.Frame;
import java.util.Arrays;
import java.util.SplittableRandom;

/** Photometric augmentation of a view from above, in place. */
final class Retouch {
  private static final double GREY_SHARE = 0.05;
  private static final double SHADOW_SHARE = 0.2;
  private static final double STAINED_SHARE = 0.35;
  private static final int MOST_STAINS = 8;

  private Retouch() {}

  /** Another exposure, contrast, white balance and grain; now and then shadows, or no colour. */
  static void relight(Frame view, SplittableRandom random) {
    byte[] bgra = view.bgra();
    float exposure = (float) Math.exp(random.nextDouble(-0.4, 0.3));
    float contrast = (float) Math.exp(random.nextDouble(-0.6, 0.35));
    float saturation = random.nextDouble() < GREY_SHARE ? 0 : (float) random.nextDouble(0.5, 1.4);
    float grain = (float) (6 * random.nextDouble() * random.nextDouble());
    float[] balance = new float[3];
    for (int colour = 0; colour < 3; colour++) {
      balance[colour] = exposure * (float) random.nextDouble(0.92, 1.08);
    }
    float[] light = new float[bgra.length / 4];
    Arrays.fill(light, 1);
    if (random.nextDouble() < SHADOW_SHARE) {
      castBand(light, view.widthPx(), random);
    }
    int stains = random.nextDouble() < STAINED_SHARE ? 1 + random.nextInt(MOST_STAINS) : 0;
    for (int i = 0; i < stains; i++) {
      stain(light, view.widthPx(), random);
    }
    float mean = meanLevel(bgra);
    for (int at = 0; at < bgra.length; at += 4) {
      float grey = (level(bgra, at) + level(bgra, at + 1) + level(bgra, at + 2)) / 3;
      float base = mean + contrast * (grey - mean) + grain * (2 * random.nextFloat() - 1);
      for (int colour = 0; colour < 3; colour++) {
        bgra[at + colour] =
            clipped(
                light[at / 4]
                    * balance[colour]
                    * (base + saturation * (level(bgra, at + colour) - grey)));
      }
    }
  }

  /** A shadow across the whole view, at any angle. */
  private static void castBand(float[] light, int columns, SplittableRandom random) {
    int rows = light.length / columns;
    float shade = (float) random.nextDouble(0.45, 0.9);
    double angleRad = random.nextDouble(Math.PI);
    double across = Math.cos(angleRad) / columns;
    double down = Math.sin(angleRad) / rows;
    double middle = across * random.nextInt(columns) + down * random.nextInt(rows);
    double reach = random.nextDouble(0.01, 0.4);
    for (int cell = 0; cell < light.length; cell++) {
      int row = cell / columns;
      if (Math.abs(across * (cell - row * columns) + down * row - middle) < reach) {
        light[cell] *= shade;
      }
    }
  }

  /** A short streak or blot, darker or brighter: a crack, a puddle, a glint, a pole's shadow. */
  private static void stain(float[] light, int columns, SplittableRandom random) {
    int rows = light.length / columns;
    float gain = (float) Math.exp(random.nextDouble(-0.7, 0.45));
    int top = random.nextInt(rows);
    int bottom = Math.min(rows, top + 1 + random.nextInt(1 + rows / 3));
    double column = random.nextDouble(columns);
    double slope = random.nextDouble(-3, 3);
    double halfWidth = 0.5 + 0.08 * columns * Math.pow(random.nextDouble(), 3);
    for (int row = top; row < bottom; row++) {
      column += slope + random.nextDouble(-1, 1);
      double reach = halfWidth * random.nextDouble(0.6, 1.4);
      for (int at = (int) Math.max(0, column - reach);
          at < Math.min(columns, column + reach);
          at++) {
        light[row * columns + at] *= gain;
      }
    }
  }

  /** Replaces the view by blotches and noise, as of a covered lens or a broken signal. */
  static void cover(Frame view, SplittableRandom random) {
    byte[] bgra = view.bgra();
    int patch = 1 << random.nextInt(6);
    double strength = 120 * random.nextDouble() * random.nextDouble();
    double grain = 30 * random.nextDouble() * random.nextDouble();
    double base = random.nextDouble(10, 240);
    double[] blotches = random.doubles(bgra.length, -strength, strength + 1).toArray();
    for (int i = 0; i < bgra.length; i++) {
      int cell = i / 4 / view.widthPx() / patch * view.widthPx() + i / 4 % view.widthPx() / patch;
      bgra[i] = clipped((float) (base + blotches[cell] + grain * random.nextDouble(-1, 1)));
    }
  }

  private static float meanLevel(byte[] bgra) {
    float sum = 0;
    for (int green = 1; green < bgra.length; green += 4) {
      sum += level(bgra, green);
    }
    return 4 * sum / bgra.length;
  }

  private static float level(byte[] bgra, int at) {
    return Byte.toUnsignedInt(bgra[at]);
  }

  private static byte clipped(float level) {
    return (byte) Math.max(0, Math.min(255, (int) (level + 0.5f)));
  }
}
