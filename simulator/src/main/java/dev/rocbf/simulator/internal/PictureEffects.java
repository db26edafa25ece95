package dev.rocbf.simulator.internal;

import dev.rocbf.core.camera.Weather;
import dev.rocbf.core.traffic.RoadUser;
import java.util.List;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/**
 * All that shapes one picture besides the map, the camera and the weather.
 *
 * @param seed chooses the cast of the light, the car's colour, and where drops and vehicles are; 0
 *     is a neutral light
 * @param timeS moves the drops and the vehicles
 * @param body the car that carries the camera, if it is to be drawn
 * @param traffic the share of the places for other vehicles that are taken, from 0 to 1
 * @param others road users that are really there
 */
public record PictureEffects(
    long seed,
    double timeS,
    @Nullable Body body,
    Lens lens,
    boolean headlamps,
    double traffic,
    List<RoadUser> others) {
  /** With no road user that is really there. */
  public PictureEffects(
      long seed, double timeS, @Nullable Body body, Lens lens, boolean headlamps, double traffic) {
    this(seed, timeS, body, lens, headlamps, traffic, List.of());
  }

  /** A clean, sharp, well exposed camera with headlamps, alone on the road. */
  public static final PictureEffects NONE = new PictureEffects(0, 0, null, Lens.CLEAN, true, 0);

  /** CARLA's default blur of 0.45 at 30 frames a second is 15 ms. */
  private static final double LONGEST_SHUTTER_S = 0.025;

  /** A car's box: the middle of its underside in the world, its attitude and its size. */
  public record Body(
      double xM,
      double yM,
      double zM,
      double yawRad,
      double pitchRad,
      double rollRad,
      double lengthM,
      double widthM,
      double heightM) {}

  /**
   * The state of the camera.
   *
   * @param rain drops on the glass, from 0 to 1
   * @param dust dust on the glass, from 0 to 1
   * @param defocus from 0 for sharp to 1 for a blur over three pixels
   * @param travelM how far the camera moves forward while its shutter is open
   * @param exposureStops how much too bright the picture is, as while the exposure lags the light
   */
  public record Lens(
      double rain, double dust, double defocus, double travelM, double exposureStops) {
    /** No fault at all. */
    public static final Lens CLEAN = new Lens(0, 0, 0, 0, 0);

    /** Returns this lens with other deposits on its glass. */
    public Lens withDeposits(double otherRain, double otherDust) {
      return new Lens(otherRain, otherDust, defocus, travelM, exposureStops);
    }

    /** Returns this lens with another motion blur. */
    public Lens withTravel(double otherM) {
      return new Lens(rain, dust, defocus, otherM, exposureStops);
    }

    /** Returns this lens with another exposure. */
    public Lens withExposure(double stops) {
      return new Lens(rain, dust, defocus, travelM, stops);
    }
  }

  /** Draws an episode's effects from its seed, as they are at one time and speed. */
  public static PictureEffects ofEpisode(
      long seed, Weather weather, double timeS, double speedMps, Body body) {
    // The second split: the first varies the car.
    SplittableRandom parent = new SplittableRandom(seed);
    parent.split();
    SplittableRandom random = parent.split();
    Lens lens =
        new Lens(
            weather.precipitation() / 100 * random.nextDouble(),
            Math.max(weather.dustStorm() / 100 * random.nextDouble(), random.nextDouble(-4, 0.4)),
            Math.max(0, random.nextDouble(-1.2, 1)),
            Math.abs(speedMps) * Math.max(0, random.nextDouble(-0.5, 1)) * LONGEST_SHUTTER_S,
            random.nextDouble(-0.7, 0.9) + random.nextDouble(-0.6, 0.7));
    boolean headlamps = random.nextDouble() < 0.6;
    double traffic = Math.max(0, random.nextDouble(-0.6, 0.8));
    return new PictureEffects(random.nextLong() | 1, timeS, body, lens, headlamps, traffic);
  }

  /** Returns these effects through another lens. */
  public PictureEffects withLens(Lens other) {
    return new PictureEffects(seed, timeS, body, other, headlamps, traffic, others);
  }

  /** Returns these effects with the headlamps on or off. */
  public PictureEffects withHeadlamps(boolean on) {
    return new PictureEffects(seed, timeS, body, lens, on, traffic, others);
  }

  /** Returns these effects with more or fewer other vehicles. */
  public PictureEffects withTraffic(double share) {
    return new PictureEffects(seed, timeS, body, lens, headlamps, share, others);
  }

  /** Returns these effects with another body, or none. */
  public PictureEffects withBody(@Nullable Body other) {
    return new PictureEffects(seed, timeS, other, lens, headlamps, traffic, others);
  }

  /** Returns these effects with real road users, in place of the vehicles that are only drawn. */
  public PictureEffects among(List<RoadUser> users) {
    return users.isEmpty()
        ? this
        : new PictureEffects(seed, timeS, body, lens, headlamps, 0, users);
  }
}
