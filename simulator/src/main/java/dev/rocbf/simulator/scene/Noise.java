package dev.rocbf.simulator.scene;

import java.util.SplittableRandom;

/** A square of noise that tiles the plane, with mean 0 and standard deviation 1. */
final class Noise {
  static final int SIZE = 128;

  /** Independent texels. */
  static final Noise GRAIN = new Noise(1, 1, 1);

  /** Blotches from 2 to 32 texels across. */
  static final Noise BLOTCHES = new Noise(2, 2, 32);

  private static final int LAST = SIZE - 1;

  /** A multiple of the size, added so that a cast rounds negative coordinates down too. */
  private static final float BIAS = SIZE * 256;

  private final float[] texels = new float[SIZE * SIZE];
  private final byte[] rounded = new byte[SIZE * SIZE];

  private Noise(long seed, int finest, int coarsest) {
    SplittableRandom random = new SplittableRandom(seed);
    for (int period = finest; period <= coarsest; period *= 2) {
      addOctave(random, period);
    }
    double sum = 0;
    double squares = 0;
    for (float texel : texels) {
      sum += texel;
      squares += texel * texel;
    }
    double mean = sum / texels.length;
    double deviation = Math.sqrt(squares / texels.length - mean * mean);
    for (int i = 0; i < texels.length; i++) {
      texels[i] = (float) ((texels[i] - mean) / deviation);
      rounded[i] = (byte) Math.max(-127, Math.min(127, Math.round(64 * texels[i])));
    }
  }

  private void addOctave(SplittableRandom random, int period) {
    int knots = SIZE / period;
    double[] values = random.doubles(knots * (long) knots, -1, 1).toArray();
    double weight = StrictMath.pow(period, 0.6);
    for (int y = 0; y < SIZE; y++) {
      int above = y / period * knots;
      int below = (y / period + 1) % knots * knots;
      double down = ease(y % period / (double) period);
      for (int x = 0; x < SIZE; x++) {
        int left = x / period;
        int right = (left + 1) % knots;
        double across = ease(x % period / (double) period);
        double top = values[above + left] * (1 - across) + values[above + right] * across;
        double bottom = values[below + left] * (1 - across) + values[below + right] * across;
        texels[y * SIZE + x] += (float) (weight * (top * (1 - down) + bottom * down));
      }
    }
  }

  private static double ease(double share) {
    return share * share * (3 - 2 * share);
  }

  /** The texel at a point; coordinates are in texels. */
  float nearest(float u, float v) {
    return texels[((int) (v + BIAS) & LAST) * SIZE + ((int) (u + BIAS) & LAST)];
  }

  /** One texel in 64ths, cut off at two standard deviations. */
  int sixtyFourths(int u, int v) {
    return rounded[(v & LAST) * SIZE + (u & LAST)];
  }

  /** The bilinear blend at a point, to 1/256 of a texel. */
  float at(float u, float v) {
    int fineU = (int) (u * 256);
    int fineV = (int) (v * 256);
    int left = (fineU >> 8) & LAST;
    int right = (left + 1) & LAST;
    int above = ((fineV >> 8) & LAST) * SIZE;
    int below = (above + SIZE) & (SIZE * SIZE - 1);
    float across = (fineU & 255) * (1f / 256);
    float top = texels[above + left] + (texels[above + right] - texels[above + left]) * across;
    float bottom = texels[below + left] + (texels[below + right] - texels[below + left]) * across;
    return top + (bottom - top) * ((fineV & 255) * (1f / 256));
  }

  /** The blend at a point of any magnitude, such as a map's coordinates. */
  double atFar(double u, double v) {
    return at((float) (u % SIZE), (float) (v % SIZE));
  }

  /** A generator that depends on nothing but the given keys. */
  static SplittableRandom random(long seed, long... keys) {
    long mixed = seed;
    for (long key : keys) {
      mixed = new SplittableRandom(mixed).nextLong() + key;
    }
    return new SplittableRandom(new SplittableRandom(mixed).nextLong());
  }
}
