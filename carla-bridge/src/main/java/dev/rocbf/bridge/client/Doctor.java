package dev.rocbf.bridge.client;

import dev.rocbf.bridge.BridgeSetup;
import dev.rocbf.bridge.SimulatorException;
import dev.rocbf.bridge.VehicleInfo;
import dev.rocbf.bridge.protocol.ActorState;
import dev.rocbf.bridge.protocol.EpisodeSettings;
import dev.rocbf.bridge.protocol.MapInfo;
import dev.rocbf.bridge.protocol.Transform;
import dev.rocbf.bridge.protocol.Vector3;
import dev.rocbf.bridge.protocol.WorldSnapshot;
import dev.rocbf.core.BadInputException;
import dev.rocbf.core.camera.CameraSpec;
import dev.rocbf.core.road.OpenDrive;
import dev.rocbf.core.road.RoadMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Checks a server step by step, with the same calls that a run makes, and leaves it as it was. */
public final class Doctor {
  private static final int MOST_STARTS_TRIED = 10;

  private final ServerAddress address;
  private final BridgeSetup setup;
  private final Consumer<Finding> report;
  private String check = "version";
  private @Nullable EpisodeSettings settingsToRestore;
  private boolean healthy = true;

  private Doctor(ServerAddress address, BridgeSetup setup, Consumer<Finding> report) {
    this.address = address;
    this.setup = setup;
    this.report = report;
  }

  /**
   * Runs the checks and reports each as it ends. One that the rest depend on stops them by failing.
   *
   * @param town the town to load; empty for the map that is loaded
   * @param vehicleBlueprint null for the default car
   * @return whether no check failed
   */
  public static boolean examine(
      ServerAddress address,
      String town,
      @Nullable String vehicleBlueprint,
      Consumer<Finding> report) {
    BridgeSetup setup =
        new BridgeSetup(town, null, CameraSpec.DASHBOARD, TestDrive.TICK_S, vehicleBlueprint);
    Doctor doctor = new Doctor(address, setup, report);
    try (Session session = new Session(address)) {
      doctor.attempt(session, () -> doctor.checkServer(session));
      if (doctor.settingsToRestore != null) {
        doctor.check = "clean-up";
        doctor.attempt(session, () -> doctor.checkCleanUp(session));
      }
    }
    return doctor.healthy;
  }

  private void attempt(Session session, Runnable checks) {
    try {
      session.run(
          () -> {
            checks.run();
            return true;
          });
    } catch (SimulatorException e) {
      add(Finding.fail(check, "%s", String.valueOf(e.getMessage())));
    }
  }

  private void checkServer(Session session) {
    CarlaApi api = new CarlaApi(session.connections());
    add(
        Finding.ok(
            check,
            "CARLA %s at %s%s",
            api.reportedVersion(),
            address,
            api.reportedVersion().equals(api.version().toString())
                ? ""
                : ", read as " + api.version()));

    check = "map";
    World world = new World(api, setup, session.changes());
    settingsToRestore = world.originalSettings();
    TestTrack track = checkMap(world);
    checkSettings(world);
    List<Vector3> obstacles = trafficIn(world);

    check = "spawn";
    EgoVehicle car = new EgoVehicle(world, setup, Map.of());
    VehicleInfo vehicle = car.adapter().info();
    add(
        Finding.ok(
            check,
            "%s came to rest: wheelbase %.2f m, width %.2f m, lock %.0f degrees",
            vehicle.blueprint(),
            vehicle.wheelbaseM(),
            vehicle.widthM(),
            Math.toDegrees(vehicle.maxSteerRad())));

    check = "frames";
    car.mount(vehicle.atNose(CameraSpec.DASHBOARD));

    check = "driving";
    EpisodeRunner episodes = new EpisodeRunner(world, car, setup.tickS());
    Diagnosis.of(testDrive(episodes, vehicle, track.bestFirst(obstacles)), address)
        .forEach(this::add);
  }

  private static TestDrive testDrive(
      EpisodeRunner episodes, VehicleInfo vehicle, List<TestTrack.Start> starts) {
    for (int tried = 1; ; tried++) {
      try {
        return new TestDrive(episodes, vehicle, starts.get(tried - 1));
      } catch (SimulatorException.StartBlocked e) {
        if (tried == Math.min(MOST_STARTS_TRIED, starts.size())) {
          throw e;
        }
      }
    }
  }

  private TestTrack checkMap(World world) {
    String name = MapInfo.shortName(world.map().name());
    RoadMap roads;
    try {
      roads = OpenDrive.parse(world.openDrive(), name);
    } catch (BadInputException e) {
      throw new SimulatorException(e.getMessage() + "; try another --map", e);
    }
    List<Transform> points = world.map().spawnPoints();
    TestTrack track = new TestTrack(roads, points);
    String found =
        String.format(
            Locale.ROOT,
            "%s: %d roads, %d of %d spawn points on their lanes",
            name,
            roads.roads().size(),
            track.pointsOnLanes(),
            points.size());
    if (track.pointsOnLanes() * 2 <= points.size()) {
      throw new SimulatorException(
          found + "; its OpenDRIVE does not fit its scene, so try another --map");
    }
    add(
        world.isBare()
            ? Finding.warn(
                check,
                "%s; CARLA paints no markings on a road from an OpenDRIVE file, so use a town (--map) for the camera",
                found)
            : Finding.ok(check, "%s", found));
    return track;
  }

  private void checkSettings(World world) {
    if (world.leftoversRemoved() > 0) {
      add(
          Finding.warn(
              "world", "removed %d actors of a run that was killed", world.leftoversRemoved()));
    } else if (world.strayFrames() > 0) {
      add(
          Finding.warn(
              "world",
              "it ran %d frames by itself, on tick cues that another script left",
              world.strayFrames()));
    } else if (world.originalSettings().synchronous()) {
      add(
          Finding.warn(
              "world", "it was in synchronous mode already; stop any other client that ticks it"));
    } else {
      add(Finding.ok("world", "it follows our ticks of %.2f s", setup.tickS()));
    }
  }

  private static List<Vector3> trafficIn(World world) {
    WorldSnapshot snapshot = world.latest();
    return world.api().actors(snapshot.actors().stream().map(ActorState::id).toList()).stream()
        .filter(actor -> actor.description().id().matches("(vehicle|walker|static)\\..*"))
        .flatMap(actor -> snapshot.actor(actor.id()).stream())
        .map(state -> state.transform().locationM())
        .toList();
  }

  /** Takes nothing on trust: a new connection reads back what is on the server. */
  private void checkCleanUp(Session session) {
    List<Integer> spawned = session.changes().actorIds();
    session.leave();
    try (Connections connections = new Connections(address.forCleanUp())) {
      CarlaApi api = new CarlaApi(connections);
      int left = api.actors(spawned).size();
      if (left > 0) {
        add(Finding.fail(check, "%d of our actors are still there; reload the map", left));
      } else if (!api.settings().equals(settingsToRestore)) {
        add(
            Finding.fail(
                check,
                "the settings are not as they were; stop any other client that changes them"));
      } else {
        add(
            Finding.ok(
                check, "our %d actors are gone and the settings are restored", spawned.size()));
      }
    }
  }

  private void add(Finding finding) {
    healthy &= finding.verdict() != Finding.Verdict.FAIL;
    report.accept(finding);
  }
}
