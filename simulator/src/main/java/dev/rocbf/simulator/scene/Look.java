package dev.rocbf.simulator.scene;

import java.util.SplittableRandom;

/**
 * All that a map does not say about its appearance, drawn from a seed, so that a network trained on
 * many maps cannot rely on one shade of asphalt or one pattern of dashes.
 *
 * @param wear how much of a marking's paint is gone, from 0 to 1
 * @param blotchiness the strength of stains on the asphalt, as a share of its brightness
 * @param woodedness the share of the land under trees
 * @param coniferShare the share of trees that are conifers
 * @param barrierShare the share of open road edges that have a barrier
 */
record Look(
    long seed,
    Rgb asphalt,
    Rgb grass,
    Rgb pavement,
    double wear,
    double blotchiness,
    double dashM,
    double gapM,
    double woodedness,
    double coniferShare,
    double hillHeightM,
    double barrierShare) {

  static Look of(long seed) {
    SplittableRandom random = Noise.random(seed);
    double grey = random.nextDouble(84, 132);
    double blueness = random.nextDouble(0, 0.08);
    return new Look(
        seed,
        Rgb.of(grey, grey, grey * (1 + blueness)),
        Rgb.of(84, 122, 62).mix(Rgb.of(140, 134, 84), random.nextDouble() * random.nextDouble()),
        Rgb.of(156, 152, 148).times(random.nextDouble(0.85, 1.12)),
        random.nextDouble(0.1, 0.45),
        random.nextDouble(0.008, 0.035),
        random.nextDouble(1.5, 3),
        random.nextDouble(3, 6.5),
        random.nextDouble(0.35, 0.85),
        Math.min(1, random.nextDouble(0.3, 1.6)),
        random.nextDouble(35, 80),
        random.nextDouble(0.35, 0.9));
  }

  Rgb colour(Material material) {
    return switch (material) {
      case SKY -> Rgb.of(0, 0, 0);
      case ASPHALT -> asphalt;
      case GRASS -> grass;
      case PAVEMENT -> pavement;
      case KERB -> pavement.times(1.13);
      case CONCRETE -> Rgb.of(160, 160, 164);
      case STEEL -> Rgb.of(160, 170, 186);
      case POST -> Rgb.of(52, 50, 52);
      case HILL -> Rgb.of(112, 108, 104);
      case BRICK -> Rgb.of(150, 98, 80);
      case PLASTER -> Rgb.of(198, 188, 168);
      case ROCK -> Rgb.of(172, 164, 158);
      case DARK_LEAVES -> Rgb.of(44, 72, 40);
      case LEAVES -> Rgb.of(68, 116, 62);
      case PALE_LEAVES -> Rgb.of(104, 128, 58);
    };
  }
}
