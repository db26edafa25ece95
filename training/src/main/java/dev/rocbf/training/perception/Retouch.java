package dev.rocbf.training.perception;

import dev.rocbf.core.camera.Frame;
import java.util.SplittableRandom;

/** Photometric augmentation of a view from above, in place. */
final class Retouch {
  private static final double GREY_SHARE = 0.05;
  private static final double SHADOW_SHARE = 0.2;

  private Retouch() {}

  /** Another exposure, contrast, white balance and grain; now and then a shadow, or no colour. */
  static void relight(Frame view, SplittableRandom random) {
    byte[] bgra = view.bgra();
    float exposure = (float) Math.exp(random.nextDouble(-0.35, 0.25));
    float contrast = (float) Math.exp(random.nextDouble(-0.35, 0.25));
    float saturation = random.nextDouble() < GREY_SHARE ? 0 : (float) random.nextDouble(0.6, 1.3);
    float grain = (float) (4 * random.nextDouble() * random.nextDouble());
    float[] balance = new float[3];
    for (int colour = 0; colour < 3; colour++) {
      balance[colour] = exposure * (float) random.nextDouble(0.93, 1.07);
    }
    // The shadow is a band at any angle.
    float shade = random.nextDouble() < SHADOW_SHARE ? (float) random.nextDouble(0.55, 0.9) : 1;
    double angleRad = random.nextDouble(Math.PI);
    double across = Math.cos(angleRad) / view.widthPx();
    double down = Math.sin(angleRad) / view.heightPx();
    double middle =
        across * random.nextInt(view.widthPx()) + down * random.nextInt(view.heightPx());
    double reach = random.nextDouble(0.03, 0.4);
    float mean = meanLevel(bgra);
    for (int row = 0, at = 0; row < view.heightPx(); row++) {
      for (int column = 0; column < view.widthPx(); column++, at += 4) {
        float grey = (level(bgra, at) + level(bgra, at + 1) + level(bgra, at + 2)) / 3;
        float light = Math.abs(across * column + down * row - middle) < reach ? shade : 1;
        float base = mean + contrast * (grey - mean) + grain * (2 * random.nextFloat() - 1);
        for (int colour = 0; colour < 3; colour++) {
          bgra[at + colour] =
              clipped(
                  light
                      * balance[colour]
                      * (base + saturation * (level(bgra, at + colour) - grey)));
        }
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
