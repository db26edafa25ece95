package dev.rocbf.simulator.server;

import dev.rocbf.bridge.client.VehicleAdapter;
import dev.rocbf.bridge.protocol.Actor;
import dev.rocbf.bridge.protocol.ActorDescription;
import dev.rocbf.bridge.protocol.BoundingBox;
import dev.rocbf.bridge.protocol.CarlaVersion;
import dev.rocbf.bridge.protocol.CollisionEvent;
import dev.rocbf.bridge.protocol.EpisodeInfo;
import dev.rocbf.bridge.protocol.EpisodeSettings;
import dev.rocbf.bridge.protocol.RoleName;
import dev.rocbf.bridge.protocol.SensorHeader;
import dev.rocbf.bridge.protocol.Transform;
import dev.rocbf.bridge.protocol.Vector3;
import dev.rocbf.bridge.protocol.WorldSnapshot;
import dev.rocbf.core.camera.Weather;
import dev.rocbf.core.traffic.RoadUser;
import dev.rocbf.simulator.car.Car;
import dev.rocbf.simulator.car.Footing;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Supplier;

/** The server's world and its frames. Everything here is used under this object's monitor. */
final class ServedWorld {
  /** The length of a frame when no client has fixed it. */
  static final double FREE_TICK_S = 0.05;

  private static final double LONGEST_TICK_S = 10;

  /**
   * How long the world is silent before and after it answers a load, as CARLA's is for seconds. The
   * official 0.9.16 client drops its stream on that answer, and crashes if a snapshot comes then.
   */
  private static final long LOAD_SILENCE_NANOS = TimeUnit.MILLISECONDS.toNanos(75);

  private static final Actor ROADSIDE =
      new Actor(0, 0, new ActorDescription(0, "static.terrain", List.of()), BoundingBox.NONE, null);

  private static final long SLOW_FRAME_MS = 400;

  private final ServerOptions.Imitation imitation;
  private final CarlaVersion version;
  private final Faults faults;
  private final Feed snapshots;
  private final Actors actors;
  private final long startNanos = System.nanoTime();
  private ServedMap map;
  private Tiles tiles;
  private long framesOnMap;
  private int slowFramesLeft;
  private long pendingCues;
  private EpisodeSettings settings;
  private Weather weather = Weather.CLEAR_NOON;
  private long episodeId;
  private long frame;
  private double timeS;
  private boolean mapChanged;
  private volatile long loadedAtNanos = startNanos;

  ServedWorld(ServerOptions options, ServedMap map, Feeds feeds, Faults faults) {
    this.imitation = options.imitation();
    this.pendingCues = faults.amount(Fault.Kind.STRAY_CUES);
    this.tiles = new Tiles(map.name(), imitation, faults);
    this.version = options.imitation().layout();
    this.faults = faults;
    this.map = map;
    this.snapshots = feeds.open();
    this.actors = new Actors(options, map.scene(), feeds, faults);
    this.settings = EpisodeSettings.defaults(version);
    enter(map);
    finishLoading();
    leaveLeftovers();
  }

  Actors actors() {
    return actors;
  }

  ServedMap map() {
    return map;
  }

  Tiles tiles() {
    return tiles;
  }

  EpisodeInfo episode() {
    return new EpisodeInfo(episodeId, snapshots.token());
  }

  EpisodeSettings settings() {
    return settings;
  }

  /** Returns the frame by which the settings are in force. */
  long apply(EpisodeSettings wanted) {
    Double deltaS = wanted.fixedDeltaS();
    if (deltaS != null && !(deltaS > 0 && deltaS <= LONGEST_TICK_S)) {
      throw new Refusal("fixed_delta_seconds must be above 0 and at most " + LONGEST_TICK_S);
    }
    settings = wanted;
    wakeClock();
    return frame;
  }

  Weather weather() {
    return weather;
  }

  void setWeather(Weather newWeather) {
    weather = newWeather;
  }

  void load(ServedMap newMap, boolean resetSettings) {
    if (resetSettings) {
      settings = EpisodeSettings.defaults(version);
    }
    enter(newMap);
    LockSupport.parkNanos(LOAD_SILENCE_NANOS);
    long slowNanos = TimeUnit.SECONDS.toNanos(faults.amount(Fault.Kind.SLOW_MAP_LOAD));
    loadedAtNanos = System.nanoTime() + Math.max(LOAD_SILENCE_NANOS, slowNanos);
  }

  /** Runs a new map's first frame, unless it has run. */
  void finishLoading() {
    if (mapChanged) {
      runFrame();
    }
  }

  /** Stalls for as long as a map is loading, as CARLA's game thread does. Needs no monitor. */
  void awaitLoaded() throws InterruptedException {
    TimeUnit.NANOSECONDS.sleep(loadedAtNanos - System.nanoTime());
  }

  /**
   * Answers a client's cue with the number of the next frame. As in CARLA, a plain server keeps a
   * cue that comes while it runs freely.
   */
  long cue() {
    if (settings.synchronous() && pendingCues == 0 && slowFramesLeft == 0) {
      runFrame();
      return frame;
    }
    if (settings.synchronous() || imitation.plain()) {
      pendingCues++;
      wakeClock();
    }
    return frame + 1;
  }

  /** Waits for up to one free tick, and runs a frame if one is due that no call has run. */
  @SuppressWarnings("WaitNotInLoop") // The caller loops, and an early frame harms no free world.
  synchronized void runByItself() throws InterruptedException {
    if (!owesFrame()) {
      wait(Math.round(1000 * FREE_TICK_S));
    }
    if (System.nanoTime() - loadedAtNanos < 0) {
      return;
    }
    if (mapChanged || !settings.synchronous()) {
      runFrame();
    } else if (owesFrame()) {
      pendingCues--;
      if (slowFramesLeft > 0) {
        slowFramesLeft--;
        // Under the monitor, since CARLA answers no call during a frame.
        Thread.sleep(SLOW_FRAME_MS);
      }
      runFrame();
    }
  }

  private boolean owesFrame() {
    return settings.synchronous() && pendingCues > 0;
  }

  private synchronized void wakeClock() {
    if (owesFrame()) {
      notifyAll();
    }
  }

  private void enter(ServedMap newMap) {
    map = newMap;
    tiles = new Tiles(newMap.name(), imitation, faults);
    framesOnMap = 0;
    slowFramesLeft = faults.amount(Fault.Kind.SLOW_FRAMES);
    episodeId = new SplittableRandom().nextLong();
    timeS = 0;
    weather = Weather.CLEAR_NOON;
    actors.moveTo(newMap.scene());
    park(faults.amount(Fault.Kind.OCCUPIED_SPAWN), "parked");
    mapChanged = true;
  }

  private void leaveLeftovers() {
    String role = RoleName.remembering(settings);
    for (ServedActor car : park(faults.amount(Fault.Kind.LEFTOVERS), role)) {
      actors.spawn(
          actors.blueprints().named(Blueprints.CAMERA).with(RoleName.ATTRIBUTE, role),
          Transform.IDENTITY,
          car);
      settings =
          new EpisodeSettings(
              true,
              false,
              FREE_TICK_S,
              true,
              settings.maxSubstepS(),
              settings.maxSubsteps(),
              settings.others());
    }
  }

  /** Parks cars on the first spawn points that are free. */
  private List<ServedActor> park(int count, String role) {
    ActorDescription car =
        actors.blueprints().named(VehicleAdapter.DEFAULT_BLUEPRINT).with(RoleName.ATTRIBUTE, role);
    List<ServedActor> parked = new ArrayList<>();
    Iterator<Transform> points = (count == 0 ? List.<Transform>of() : map.spawnPoints()).iterator();
    while (parked.size() < count && points.hasNext()) {
      try {
        parked.add(actors.spawn(car, points.next(), null));
      } catch (Refusal ignored) {
        // That point is occupied already.
      }
    }
    return parked;
  }

  private void runFrame() {
    double dtS = Objects.requireNonNullElse(settings.fixedDeltaS(), FREE_TICK_S);
    frame++;
    timeS += dtS;
    List<ServedVehicle> vehicles = actors.vehicles();
    tiles.follow(vehicles, actors.spectator());
    Footing footing = tiles.loading() ? Footing.NONE : map.footingAfter(framesOnMap);
    framesOnMap++;
    for (ServedVehicle vehicle : vehicles) {
      vehicle.car().setFooting(footing);
      vehicle.tick(dtS);
    }
    List<ServedActor> all = actors.all();
    for (ServedActor actor : all) {
      if (actor instanceof ServedBox box) {
        box.tick(dtS);
      }
    }
    all.forEach(actor -> reportCollisions(actor, all));

    WorldSnapshot snapshot =
        new WorldSnapshot(
            frame,
            timeS,
            episodeId,
            (System.nanoTime() - startNanos) / 1e9,
            (float) dtS,
            mapChanged,
            all.stream().map(ServedActor::state).toList(),
            tiles.originM());
    mapChanged = false;
    Supplier<byte[]> bytes = () -> snapshot.encode(version);
    snapshots.greetWith(Message.of(bytes));
    snapshots.publish(
        settings.synchronous() ? faults.snapshot(bytes) : Message.of(bytes),
        settings.synchronous());

    for (ServedActor actor : all) {
      if (actor instanceof ServedInstrument instrument) {
        instrument.measure(frame, timeS, dtS, settings.synchronous());
      }
      if (actor instanceof ServedCamera camera && !settings.noRendering()) {
        SensorHeader header = new SensorHeader(version.cameraTypeId(), frame, timeS, camera.pose());
        camera.expose(
            header, map.scene(), weather, dtS, seenBy(camera, all), settings.synchronous());
      }
      if (actor instanceof ServedRadar radar) {
        SensorHeader header = new SensorHeader(version.radarTypeId(), frame, timeS, radar.pose());
        radar.scan(header, dtS, seenBy(radar, all), map.scene(), settings.synchronous());
      }
    }
  }

  /** The bodies of all but the actor that carries a sensor. */
  private static List<RoadUser> seenBy(ServedActor sensor, List<ServedActor> all) {
    return all.stream()
        .filter(actor -> actor != sensor.parent() && !(actor instanceof ServedProp))
        .map(ServedActor::body)
        .filter(Objects::nonNull)
        .toList();
  }

  private void reportCollisions(ServedActor sensor, List<ServedActor> all) {
    Feed feed = sensor.feed();
    if (feed == null
        || !sensor.description().id().equals(Blueprints.COLLISION_SENSOR)
        || !(sensor.parent() instanceof ServedVehicle own)) {
      return;
    }
    List<Actor> hits =
        new ArrayList<>(all.stream().filter(own::touches).map(ServedActor::info).toList());
    if (own.car().offRoad()) {
      hits.add(ROADSIDE);
    }
    for (Actor hit : hits) {
      byte[] event =
          new CollisionEvent(frame, own.info(), hit, stoppingImpulse(own.car()))
              .encode(version, timeS, sensor.pose());
      feed.publish(Message.of(() -> event), settings.synchronous());
    }
    // Ahead of the snapshot, so that a client finds the event in the very tick that caused it.
    if (!hits.isEmpty() && settings.synchronous()) {
      feed.flush();
    }
  }

  private static Vector3 stoppingImpulse(Car car) {
    double massKg = car.physics().massKg();
    return Vector3.of(-massKg * car.velocity().x(), -massKg * car.velocity().y(), 0);
  }
}
