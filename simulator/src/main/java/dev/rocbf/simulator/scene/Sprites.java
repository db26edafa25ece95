package dev.rocbf.simulator.scene;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.stream.IntStream;

/** Draws the pictures of plants and rocks. Coordinates run from 0 to 1, with y up. */
final class Sprites {
  static final List<Sprite> CONIFERS = several(4, Sprites::conifer);
  static final List<Sprite> BROADLEAVES = several(3, random -> leafy(random, 0.3));
  static final List<Sprite> BUSHES = several(2, random -> leafy(random, -0.25));
  static final List<Sprite> ROCKS = several(2, Sprites::rock);

  private static final int SIZE = Sprite.SIZE;

  private Sprites() {}

  private static List<Sprite> several(int count, Function<SplittableRandom, Sprite> draw) {
    return IntStream.range(0, count).mapToObj(i -> draw.apply(new SplittableRandom(i))).toList();
  }

  /** Whorls of drooping boughs, dark beneath and towards the trunk. */
  private static Sprite conifer(SplittableRandom random) {
    double crownFoot = random.nextDouble(0.14, 0.26);
    byte[] texels = trunk(0.9, 0.028);
    for (double y = crownFoot; y < 0.975; y += random.nextDouble(0.018, 0.04)) {
      double reach = 0.46 * StrictMath.pow((1 - y) / (1 - crownFoot), 0.85) * (1 - 0.6 * crownFoot);
      for (int bough = 0; bough < 9; bough++) {
        double sideways = bough < 2 ? 2 * bough - 1 : random.nextDouble(-0.9, 0.9);
        double tip = reach * sideways * random.nextDouble(0.75, 1.1);
        double droop = random.nextDouble(0.05, 0.13) * (reach + 0.15);
        double light = random.nextDouble(0.6, 1.1);
        for (double t = 0; t < 1; t += 0.012 / (Math.abs(tip) + 0.04)) {
          double tuft = 0.006 + 0.03 * (1 - t) * (reach + 0.2);
          double x = 0.5 + tip * t;
          double height = y - droop * t * (2 - t) + random.nextDouble(-0.004, 0.004);
          dab(texels, x, height, 1.5 * tuft, tuft, light * (0.2 + 0.6 * t), random);
        }
      }
    }
    return new Sprite(texels, 0.16);
  }

  /** Clumps of leaves in an oval crown that begins at the given height. */
  private static Sprite leafy(SplittableRandom random, double crownFoot) {
    byte[] texels = trunk(Math.max(0, 2 * crownFoot), 0.026);
    double middle = (crownFoot + 0.95) / 2;
    for (int clump = 0; clump < 70; clump++) {
      double angle = random.nextDouble(2 * Math.PI);
      double radius = Math.sqrt(1 - clump / 70.0) * random.nextDouble(0.75, 1);
      double x = 0.5 + 0.38 * radius * StrictMath.cos(angle);
      double y = middle + (0.9 - middle) * radius * StrictMath.sin(angle);
      double light = random.nextDouble(0.25, 0.55) + 0.3 * y;
      for (int leaf = 0; leaf < 40; leaf++) {
        double across = 0.09 * (random.nextDouble() + random.nextDouble(-1, 0));
        double up = 0.07 * (random.nextDouble() + random.nextDouble(-1, 0));
        dab(texels, x + across, y + up, 0.014, 0.011, light + 4 * up, random);
      }
    }
    return new Sprite(texels, 1);
  }

  private static Sprite rock(SplittableRandom random) {
    byte[] texels = trunk(0, 0);
    float seed = random.nextInt(Noise.SIZE);
    for (int x = 0; x < SIZE; x++) {
      double across = 2.0 * x / SIZE - 1;
      double outline = 0.72 + 0.1 * Noise.BLOTCHES.at(x / 9f, seed);
      double top = Math.min(0.97, Math.sqrt(1 - across * across) * outline);
      for (int y = 0; y < top * SIZE; y++) {
        double crag = Noise.BLOTCHES.at(x / 3f + seed, y / 3f + x / 7f);
        texels[y * SIZE + x] = brightness(0.25 + 0.45 * y / (top * SIZE) + 0.17 * crag);
      }
    }
    return new Sprite(texels, 1);
  }

  private static byte[] trunk(double height, double halfWidth) {
    byte[] texels = new byte[SIZE * SIZE];
    Arrays.fill(texels, Sprite.CLEAR);
    for (int y = 0; y < height * SIZE; y++) {
      int half = (int) (halfWidth * (SIZE - 0.8 * y));
      Arrays.fill(texels, y * SIZE + SIZE / 2 - half, y * SIZE + SIZE / 2 + half, Sprite.BARK);
    }
    return texels;
  }

  /** A ragged ellipse, lit from above. */
  private static void dab(
      byte[] texels,
      double x,
      double y,
      double halfWidth,
      double halfHeight,
      double light,
      SplittableRandom random) {
    int endRow = Math.min(SIZE - 1, (int) ((y + halfHeight) * SIZE) + 1);
    int endColumn = Math.min(SIZE - 1, (int) ((x + halfWidth) * SIZE) + 1);
    for (int row = Math.max(0, (int) ((y - halfHeight) * SIZE)); row < endRow; row++) {
      double up = ((row + 0.5) / SIZE - y) / halfHeight;
      for (int column = Math.max(1, (int) ((x - halfWidth) * SIZE)); column < endColumn; column++) {
        double across = ((column + 0.5) / SIZE - x) / halfWidth;
        double chance = random.nextDouble();
        if (across * across + up * up < 0.4 + 0.8 * chance) {
          texels[row * SIZE + column] = brightness(light * (0.8 + 0.4 * up + 0.3 * chance));
        }
      }
    }
  }

  private static byte brightness(double share) {
    return (byte) Math.max(1, Math.min(Sprite.BRIGHTEST, Math.round(share * Sprite.BRIGHTEST)));
  }
}
