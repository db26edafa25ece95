package dev.rocbf.simulator.server;

import dev.rocbf.bridge.protocol.CarlaVersion;
import dev.rocbf.bridge.protocol.EpisodeSettings;
import dev.rocbf.bridge.protocol.MapInfo;
import dev.rocbf.bridge.protocol.WeatherCodec;
import java.util.List;

/** The calls about the world as a whole. */
final class WorldCalls {
  static final String TICK = "tick_cue";

  private WorldCalls() {}

  static void addTo(
      CallTable calls,
      ServedWorld world,
      MapLibrary maps,
      Feeds feeds,
      ServerOptions.Imitation imitation) {
    CarlaVersion version = imitation.layout();
    calls.immediate("version", 0, imitation::name);
    calls.query("get_episode_info", 0, none -> world.episode().toWire());
    calls.query("get_episode_settings", 0, none -> world.settings().toWire());
    calls.query("set_episode_settings", 1, args -> world.apply(EpisodeSettings.from(args.get(0))));
    calls.query(TICK, 0, none -> world.cue());
    calls.query("get_weather_parameters", 0, none -> WeatherCodec.toWire(world.weather(), version));
    calls.action(
        "set_weather_parameters", 1, args -> world.setWeather(WeatherCodec.from(args.get(0))));
    calls.immediate("query_lights_state", 1, List::of);
    calls.immediate("get_navigation_mesh", 0, () -> new byte[0]);
    if (version.atLeast(CarlaVersion.V0_9_14)) {
      calls.query(
          "get_sensor_token",
          1,
          args -> {
            Feed feed = feeds.find(args.get(0).asInt());
            feed.expectSubscriber();
            return feed.token().toWire();
          });
    }
    addMapCalls(calls, world, maps, version);
  }

  private static void addMapCalls(
      CallTable calls, ServedWorld world, MapLibrary maps, CarlaVersion version) {
    calls.immediate("get_available_maps", 0, maps::fullNames);
    calls.query(
        "get_map_info",
        0,
        none ->
            new MapInfo(world.map().name(), world.map().openDrive(), world.map().spawnPoints())
                .toWire(version));
    calls.action("copy_opendrive_to_file", 2, args -> maps.store(args.get(0).asString()));
    calls.action(
        "load_new_episode",
        3,
        args -> {
          String name = args.get(0).asString();
          world.load(name.isEmpty() ? world.map() : maps.find(name), args.get(1).asBoolean());
        });
    if (version.atLeast(CarlaVersion.V0_9_12)) {
      calls.query("get_map_data", 0, none -> world.map().openDrive());
      // With nothing to download, the official client writes nothing to its user's cache.
      calls.immediate("get_required_files", 1, List::of);
    }
  }
}
