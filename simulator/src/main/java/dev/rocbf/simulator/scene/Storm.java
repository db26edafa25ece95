package dev.rocbf.simulator.scene;

import java.util.SplittableRandom;

/**
 * The hardest of CARLA's wet pictures, drawn from an episode's seed: sheets of water, a dark road
 * under a bright sky, and glare that fills the lane. Gains are 1 in an ordinary episode.
 *
 * @param sheets the water level, in standard deviations of the road's unevenness
 * @param sheetsPerM texels of that unevenness a metre
 * @param sheetGloss the share of the scene that a sheet mirrors when seen from above
 * @param groundLight a gain on all light that reaches the ground
 * @param skyLight a gain on the sky
 * @param cloudShade a gain on the clouds, beyond that on the sky
 * @param glare a gain on the sun's halo and its image in the road, which spreads as it brightens
 */
record Storm(
    float sheets,
    float sheetsPerM,
    float sheetGloss,
    Rgb groundLight,
    float skyLight,
    float cloudShade,
    float glare) {
  private static final float DRY = Float.NEGATIVE_INFINITY;
  private static final Rgb WHITE = Rgb.of(1, 1, 1);
  private static final Rgb RUST = Rgb.of(1.05, 0.78, 0.62);
  private static final Storm NONE = new Storm(DRY, 1, 0, WHITE, 1, 1, 1);

  /** The shares are from 0 to 1. The seed 0, and a road without puddles, give no storm. */
  static Storm of(long seed, double puddles, double overcast, double dusk) {
    if (seed == 0 || puddles == 0) {
      return NONE;
    }
    SplittableRandom random = Noise.random(seed, 25);
    boolean flooded = random.nextDouble() < 0.55;
    double level = 3 * puddles - 2 + random.nextDouble(-0.6, 0.9);
    boolean dark = random.nextDouble() < 0.55 * overcast;
    double ground = dark ? random.nextDouble(0.3, 0.7) : 1;
    // Towards the sun the exposure follows the sky, and away from it all is dim.
    double sky = dark ? random.nextDouble(ground, 1.6) : 1;
    return new Storm(
        flooded ? (float) level : DRY,
        // Powers of two, so that the water is fixed to the world.
        1 << random.nextInt(1, 3),
        (float) random.nextDouble(0.45, 0.95),
        WHITE.mix(RUST, dusk * Math.max(0, random.nextDouble(-1, 1))).times(ground),
        (float) sky,
        (float) (dark ? random.nextDouble(0.4, 0.8) : 1),
        (float) (1 + dusk * Math.max(0, random.nextDouble(-1.5, 3))));
  }

  boolean flooded() {
    return sheets != DRY;
  }
}
