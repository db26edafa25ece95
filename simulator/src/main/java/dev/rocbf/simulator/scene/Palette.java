package dev.rocbf.simulator.scene;

import java.util.EnumMap;
import java.util.Map;
import java.util.Objects;
import java.util.SplittableRandom;

/** The colours of one map's materials and paints. */
final class Palette {
  private final Map<Material, Rgb> materials = new EnumMap<>(Material.class);
  private final Rgb white;
  private final Rgb yellow;

  Palette(SplittableRandom random) {
    // From fresh asphalt to sun-bleached concrete.
    double grey =
        random.nextDouble() < 0.55 ? random.nextDouble(58, 135) : random.nextDouble(125, 188);
    Rgb asphalt = tinted(grey, 0.07, random);
    road(asphalt, random);
    edges(asphalt, random);
    surroundings(random);
    white = tinted(random.nextDouble(Math.max(195, grey + 58), 250), 0.03, random);
    // Lemon to amber, and washed out to saturated.
    Rgb hue = Rgb.of(216, 212, 70).mix(Rgb.of(240, 176, 24), random.nextDouble());
    yellow =
        hue.mix(Rgb.of(220, 214, 170), 0.7 * random.nextDouble() * random.nextDouble())
            .times(random.nextDouble(0.88, 1.06));
  }

  private void road(Rgb asphalt, SplittableRandom random) {
    materials.put(Material.ASPHALT, asphalt);
    materials.put(Material.WHEEL_TRACK, asphalt.times(1 + eitherWay(0.03, 0.11, 0.7, random)));
    materials.put(Material.DARK_PATCH, asphalt.times(random.nextDouble(0.66, 0.93)));
    materials.put(Material.PALE_PATCH, asphalt.times(random.nextDouble(1.06, 1.24)));
    materials.put(Material.TAR, asphalt.times(random.nextDouble(0.35, 0.7)));
    materials.put(
        Material.FALLEN_LEAVES, Rgb.of(92, 62, 38).mix(Rgb.of(186, 140, 58), random.nextDouble()));
  }

  private void edges(Rgb asphalt, SplittableRandom random) {
    double grey = asphalt.green();
    double darkShare = grey > 135 ? 0.6 : 0.15;
    double gutter = grey * (1 + eitherWay(0.2, 0.45, darkShare, random));
    materials.put(Material.GUTTER, tinted(gutter > grey ? gutter + 12 : gutter, 0.05, random));
    double draw = random.nextDouble();
    Rgb pavement =
        draw < 0.5
            ? asphalt.times(random.nextDouble(0.65, 1.12))
            : draw < 0.88
                ? tinted(random.nextDouble(105, 200), 0.06, random)
                : Rgb.of(186, 140, 120).times(random.nextDouble(0.7, 1.1));
    materials.put(Material.PAVEMENT, pavement);
    boolean dark = random.nextDouble() < 0.55;
    Rgb kerb =
        dark
            ? pavement.times(random.nextDouble(0.65, 1.08))
            : tinted(random.nextDouble(Math.max(140, grey + 20), 225), 0.04, random);
    materials.put(Material.KERB, kerb);
    // Dirt gathers on a kerb's face, and little of the sky reaches it.
    Rgb face =
        dark ? asphalt.times(random.nextDouble(0.2, 0.7)) : kerb.times(random.nextDouble(0.6, 1));
    materials.put(Material.KERB_FACE, face);
  }

  private void surroundings(SplittableRandom random) {
    Rgb grass = Rgb.of(84, 122, 62).mix(Rgb.of(140, 134, 84), random.nextDouble());
    Rgb earth = Rgb.of(112, 98, 82).mix(Rgb.of(172, 164, 150), random.nextDouble());
    Rgb land = random.nextDouble() < 0.75 ? grass : earth;
    materials.put(Material.GRASS, land.times(random.nextDouble(0.7, 1.15)));
    materials.put(Material.CONCRETE, tinted(random.nextDouble(85, 195), 0.08, random));
    materials.put(Material.STEEL, Rgb.of(160, 170, 186).times(random.nextDouble(0.55, 1.15)));
    materials.put(Material.BRICK, Rgb.of(150, 98, 80).times(random.nextDouble(0.45, 1.1)));
    materials.put(Material.PLASTER, tinted(random.nextDouble(80, 210), 0.15, random));
    materials.put(Material.PALE_CAR, tinted(random.nextDouble(150, 240), 0.05, random));
    materials.put(Material.DARK_CAR, tinted(random.nextDouble(20, 70), 0.4, random));
    materials.put(Material.BRIGHT_CAR, anyColour(random));
  }

  static Rgb anyColour(SplittableRandom random) {
    return Rgb.of(
        random.nextDouble(10, 235), random.nextDouble(10, 200), random.nextDouble(10, 200));
  }

  /** A grey that is warmer or cooler by up to a share. */
  static Rgb tinted(double grey, double most, SplittableRandom random) {
    double warmth = random.nextDouble(-most, most);
    return Rgb.of(grey * (1 + 0.6 * warmth), grey, grey * (1 - warmth));
  }

  private static double eitherWay(
      double least, double most, double negativeShare, SplittableRandom random) {
    return random.nextDouble(least, most) * (random.nextDouble() < negativeShare ? -1 : 1);
  }

  /** The own car's paint belongs to the episode, not to the map, so it is black here. */
  Rgb of(Material material) {
    return switch (material) {
      case SKY, OWN_CAR -> Rgb.of(0, 0, 0);
      case POST -> Rgb.of(52, 50, 52);
      case HILL -> Rgb.of(112, 108, 104);
      case GLASS, OWN_GLASS -> Rgb.of(26, 31, 38);
      case TAIL_LAMP -> Rgb.of(190, 28, 24);
      case ROCK -> Rgb.of(172, 164, 158);
      case DARK_LEAVES, HEDGE -> Rgb.of(44, 72, 40);
      case LEAVES -> Rgb.of(68, 116, 62);
      case PALE_LEAVES -> Rgb.of(104, 128, 58);
      default -> Objects.requireNonNull(materials.get(material));
    };
  }

  Rgb of(Paint paint) {
    return switch (paint) {
      case WHITE -> white;
      case YELLOW -> yellow;
      case BLUE -> Rgb.of(70, 110, 200);
      case GREEN -> Rgb.of(70, 160, 100);
      case RED -> Rgb.of(195, 70, 62);
      case ORANGE -> Rgb.of(228, 138, 55);
    };
  }
}
