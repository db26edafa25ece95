package dev.rocbf.simulator.scene;

import java.util.SplittableRandom;

/**
 * All that a map does not say about its appearance, drawn from a seed, so that a network trained on
 * many maps cannot rely on one shade of asphalt or one pattern of dashes.
 */
record Look(
    long seed, Palette palette, Texture texture, Lines lines, Kerbs kerbs, Scars scars, Land land) {

  /**
   * The asphalt's texture. Strengths are shares of its brightness.
   *
   * @param grainPerM grains a metre; whole, so that the texture is fixed to the world
   * @param sheen how much of a low sun a dry road mirrors, from 0 to 1
   */
  record Texture(int grainPerM, double grain, double stains, double blotches, double sheen) {}

  /**
   * The paint.
   *
   * @param wear how much of it is gone, from 0 to 1
   * @param flaking how unevenly it is gone
   * @param pairSpacing from the middle of a double line to each half, in line widths
   * @param signShare the share of stretches with arrows, words or a crossing
   */
  record Lines(
      double wear,
      double flaking,
      double dashM,
      double gapM,
      double pairSpacing,
      double signShare) {}

  /** {@code gutters} says whether a gutter stands out even beside a painted edge line. */
  record Kerbs(double widthM, double heightM, boolean gutters) {}

  /** How many of each a stretch of road has on average, and the shares of roads with the rest. */
  record Scars(
      double patches,
      double cracks,
      double manholes,
      double leaves,
      double seamShare,
      double wheelTrackShare) {}

  /**
   * What lies beside the roads.
   *
   * @param woodedness the share of the land under trees
   * @param coniferShare the share of trees that are conifers
   * @param barrierShare the share of open road edges that have a barrier
   */
  record Land(
      double woodedness,
      double coniferShare,
      double hillHeightM,
      double barrierShare,
      int mostStoreys) {}

  static Look of(long seed) {
    SplittableRandom random = Noise.random(seed);
    return new Look(
        seed,
        new Palette(random.split()),
        new Texture(
            random.nextBoolean() ? 64 : random.nextInt(10, 48),
            random.nextDouble(0.015, 0.09),
            0.004 + mostlySmall(random, 0.06),
            0.004 + mostlySmall(random, 0.1),
            random.nextDouble()),
        new Lines(
            0.03 + 0.55 * random.nextDouble() * Math.sqrt(random.nextDouble()),
            random.nextDouble(0.2, 1),
            random.nextDouble() < 0.8 ? random.nextDouble(1.5, 4.2) : random.nextDouble(0.8, 6.5),
            random.nextDouble(2.5, 9.5),
            random.nextDouble(0.72, 1.15),
            random.nextDouble(0.03, 0.3)),
        new Kerbs(random.nextDouble(0.1, 0.3), random.nextDouble(0.06, 0.18), random.nextBoolean()),
        new Scars(
            sometimes(random, 0.45, 2.5),
            sometimes(random, 0.45, 3),
            sometimes(random, 0.6, 0.8),
            sometimes(random, 0.2, 70),
            sometimes(random, 0.3, 1),
            sometimes(random, 0.35, 1.5)),
        new Land(
            random.nextDouble(0.25, 0.85),
            Math.min(1, random.nextDouble(0.1, 1.5)),
            random.nextDouble(35, 80),
            random.nextDouble(0.35, 0.9),
            random.nextInt(2, 9)));
  }

  private static double mostlySmall(SplittableRandom random, double most) {
    return most * random.nextDouble() * random.nextDouble();
  }

  private static double sometimes(SplittableRandom random, double share, double most) {
    return random.nextDouble() < share ? random.nextDouble(most) : 0;
  }
}
