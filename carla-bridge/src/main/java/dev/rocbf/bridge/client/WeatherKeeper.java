package dev.rocbf.bridge.client;

import dev.rocbf.bridge.internal.Headlamps;
import dev.rocbf.core.camera.Weather;
import org.jspecify.annotations.Nullable;

/** Sets each episode's weather, and sees that the camera shows that weather and none before it. */
final class WeatherKeeper {
  /** CARLA's automatic exposure spans 2 stops, and adapts by as little as 1 a second. */
  private static final double EXPOSURE_S = 2;

  private final World world;
  private final EgoVehicle car;
  private final double tickS;
  private @Nullable Weather current;
  private long exposedFromFrame;

  WeatherKeeper(World world, EgoVehicle car, double tickS) {
    this.world = world;
    this.car = car;
    this.tickS = tickS;
  }

  void set(Weather weather) {
    Weather before = current;
    if (weather.equals(before)) {
      return;
    }
    world.api().setWeather(weather);
    world
        .api()
        .setLights(
            car.actor().id(),
            Headlamps.neededIn(weather) ? Headlamps.POSITION | Headlamps.LOW_BEAM : 0);
    current = weather;
    DashboardCamera camera = car.camera();
    if (camera == null || world.hasExtensions()) {
      return;
    }
    if (before == null || leavesItsMark(before, weather)) {
      camera.replace();
    }
    exposedFromFrame = world.latest().frame() + (long) Math.ceil(EXPOSURE_S / tickS);
  }

  /** Returns whether the camera has got used to the light. */
  boolean exposed() {
    return world.latest().frame() >= exposedFromFrame;
  }

  private static boolean leavesItsMark(Weather before, Weather after) {
    return (before.precipitation() > 0 && before.precipitation() != after.precipitation())
        || (before.dustStorm() > 0 && before.dustStorm() != after.dustStorm());
  }
}
