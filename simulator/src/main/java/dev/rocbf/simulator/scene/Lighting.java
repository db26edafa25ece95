package dev.rocbf.simulator.scene;

import dev.rocbf.core.camera.Weather;
import dev.rocbf.simulator.internal.PictureEffects;
import java.util.SplittableRandom;

/**
 * What CARLA's weather does to the picture. Lights multiply display colours directly, and dull days
 * are lifted as a camera's exposure would lift them. CARLA's versions and towns light the same
 * weather differently, so an episode's seed varies the cast, the contrast and the glare.
 */
final class Lighting {
  /** Beyond this a shadow's length is no longer plausible on uneven ground. */
  private static final double LONGEST_SHADOW_PER_M = 4;

  /** The unit vector towards the sun. */
  final Vec3 toSun;

  /** The shadow of a pole one metre high. */
  final Vec3 cast;

  final Rgb ambient;
  final Rgb sunlight;
  final Rgb zenith;
  final Rgb horizon;
  final Rgb cloud;
  final int zenithPixel;

  /** The distance at which haze is half of what is seen. */
  final float hazeM;

  // Shares from 0 to 1.
  final float sunshine;
  final float cloudCover;
  final float night;
  final float wet;
  final float puddles;
  final float rain;

  /** How much darker the corners are than the centre. */
  final float vignette;

  /** The share of the horizon's colour that stray light lays over everything. */
  final float veil;

  /** The strength of the street lamps; 0 where they are off. */
  final float streetLamps;

  /** The share of the scene that a puddle mirrors at a grazing angle. */
  final float mirror;

  /** How much rain breaks up a reflection, in 256ths. */
  final int ripple;

  /** The sun's colour in a wet road. */
  final Rgb glint;

  /** How much harder than usual this episode's wet weather is. */
  final Storm storm;

  Lighting(Weather weather, PictureEffects effects) {
    Variety variety = new Variety(effects.seed());
    // CARLA's Default preset is all -1, for "whatever the map has".
    Weather w =
        weather.cloudiness() < 0 && weather.sunAltitudeDeg() == -1 ? Weather.CLEAR_NOON : weather;
    double altitude = Math.toRadians(w.sunAltitudeDeg());
    double azimuth = Math.toRadians(w.sunAzimuthDeg());
    Vec3 bearing = new Vec3(StrictMath.cos(azimuth), StrictMath.sin(azimuth), 0);
    double level = StrictMath.cos(altitude);
    toSun = new Vec3(bearing.x() * level, bearing.y() * level, StrictMath.sin(altitude));
    double shadowM = Math.max(0.05, Math.min(LONGEST_SHADOW_PER_M, Math.abs(level / toSun.z())));
    cast = new Vec3(0, 0, 0).plus(bearing, -Math.copySign(shadowM, level));

    cloudCover = share(w.cloudiness() / 100);
    rain = share(w.precipitation() / 100);
    puddles = share(w.precipitationDeposits() / 100);
    wet = share(Math.max(w.wetness() / 100, 1.2 * Math.max(puddles, rain)));
    night = 1 - share((toSun.z() + 0.15) / 0.25);
    float fog = share(w.fogDensity() / 100);
    float dust = share(w.dustStorm() / 100);
    float dusk = share((0.6 - toSun.z()) / 0.45);
    float gloom = Math.max(cloudCover * cloudCover, fog);
    sunshine = share(toSun.z() / 0.08) * (1 - gloom);
    storm =
        Storm.of(
            effects.seed(), puddles, Math.max(rain, cloudCover) * (1 - night), dusk * (1 - night));

    Rgb clearAmbient = Rgb.of(0.52, 0.55, 0.63).mix(Rgb.of(0.56, 0.55, 0.6), dusk);
    Rgb dusty = Rgb.of(1, 1, 1).mix(Rgb.of(1.1, 0.92, 0.66), dust);
    // Display levels go as the light to the power of 1 / 2.2.
    double stops = Math.max(-8, Math.min(3, effects.lens().exposureStops()));
    double warmth = variety.around(0, -0.1, 0.08);
    Rgb camera =
        Rgb.of(1 + warmth, 1 + variety.around(0, -0.025, 0.025), 1 - 1.3 * warmth)
            .times(StrictMath.pow(2, stops / 2.2));
    double redness = dusk * (1 - night) * variety.around(0, -0.15, 1);
    Rgb evening = Rgb.of(1, 1, 1).mix(Rgb.of(1.02, 0.76, 0.56), redness);
    double hardness = sunshine * variety.around(0, -0.2, 0.6);
    Rgb skylight =
        clearAmbient
            .mix(Rgb.of(0.84, 0.85, 0.88).times(1 - 0.15 * dusk), gloom)
            .times(1 - (gloom + dusk) * variety.around(0, -0.05, 0.28))
            .mix(Rgb.of(0.2, 0.22, 0.29).times(variety.around(1, 0.55, 1.2)), night)
            .times(dusty)
            .times(camera)
            .times(evening)
            .times(storm.groundLight());
    // What hard light takes from the shade it gives to the sun, and it leaves the shade bluer.
    Rgb taken = skylight.times(Rgb.of(1.1, 1, 0.7)).times(hardness);
    ambient = skylight.plus(taken.times(-1));
    Rgb sun = Rgb.of(0.57, 0.54, 0.45).mix(Rgb.of(0.7, 0.52, 0.32), dusk);
    sunlight =
        sun.times(sunshine).times(camera).times(evening).times(storm.groundLight()).plus(taken);
    double glare = share(toSun.z() / 0.08) * (1 - fog) * (1 - gloom * variety.around(1, 0.3, 1));
    glint =
        sun.times(camera)
            .times(evening)
            .times(glare * storm.glare() * variety.around(260, 80, 620));
    Rgb skyGain = camera.times(storm.skyLight() * (1 + cloudCover * variety.around(0, -0.3, 0.45)));
    vignette = (float) variety.around(0.2, 0.05, 0.45);
    veil = (float) Math.max(0, variety.around(0, -0.35, 0.14));
    streetLamps = share(variety.around(1, -0.3, 1.3));
    mirror = (float) variety.around(0.7, 0.5, 1);
    ripple = (int) ((15 + 70 * rain) * variety.around(0.5, 0, 1));
    Rgb overcast = Rgb.of(168, 171, 178).times(1 - 0.2 * dusk - 0.12 * rain).times(dusty);
    horizon =
        Rgb.of(186, 190, 201)
            .mix(Rgb.of(222, 186, 158), dusk)
            .mix(overcast, gloom)
            .mix(Rgb.of(30, 33, 44), night)
            .times(skyGain);
    zenith =
        Rgb.of(122, 144, 176)
            .mix(Rgb.of(108, 124, 162), dusk)
            .mix(overcast.times(0.85), gloom)
            .mix(Rgb.of(8, 10, 20), night)
            .times(skyGain);
    zenithPixel = Pixel.of(zenith);
    cloud = horizon.times((1.12 - 0.2 * gloom) * storm.cloudShade());
    double clearM = Math.max(0, w.fogDistanceM());
    hazeM = (float) (clearM + 1 / (1 / 3000.0 + fog / 45 + rain / 700 + dust / 60));
  }

  /** Draws from a seed, or for the seed 0 gives the usual values. */
  private static final class Variety {
    private final boolean neutral;
    private final SplittableRandom random;

    Variety(long seed) {
      neutral = seed == 0;
      random = Noise.random(seed, 20);
    }

    double around(double usual, double least, double most) {
      return neutral ? usual : random.nextDouble(least, most);
    }
  }

  /** The light on a surface that faces along a unit normal and is not in shadow. */
  Rgb on(Vec3 normal) {
    double direct = Math.sqrt(Math.max(0, normal.dot(toSun)));
    // A wall also gets what the sunlit ground throws back.
    double bounced = 0.4 * (1 - Math.abs(normal.z()));
    return ambient.plus(sunlight.times(direct + bounced * (1 - direct)));
  }

  private static float share(double value) {
    return value > 0 ? (float) Math.min(1, value) : 0;
  }
}
