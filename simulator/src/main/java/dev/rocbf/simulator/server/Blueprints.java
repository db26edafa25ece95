package dev.rocbf.simulator.server;

import dev.rocbf.bridge.client.VehicleAdapter;
import dev.rocbf.bridge.internal.Headlamps;
import dev.rocbf.bridge.protocol.ActorDescription;
import dev.rocbf.bridge.protocol.Attribute;
import dev.rocbf.bridge.protocol.Attribute.Kind;
import dev.rocbf.bridge.protocol.CarlaVersion;
import dev.rocbf.bridge.protocol.RadarMeasurement;
import dev.rocbf.bridge.protocol.RoleName;
import dev.rocbf.bridge.protocol.StandInExtensions;
import dev.rocbf.bridge.protocol.Wire;
import dev.rocbf.simulator.StandInOptions;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/** The blueprint library. */
final class Blueprints {
  static final String CAMERA = "sensor.camera.rgb";
  static final String COLLISION_SENSOR = "sensor.other.collision";

  private static final Set<String> FIXED_ATTRIBUTES =
      Set.of("number_of_wheels", "generation", Headlamps.ATTRIBUTE);

  private final List<ActorDescription> all = new ArrayList<>();
  private final CarlaVersion version;
  private final StandInOptions options;

  Blueprints(ServerOptions.Imitation imitation, StandInOptions options) {
    this.options = options;
    this.version = imitation.layout();
    addVehicle(VehicleAdapter.DEFAULT_BLUEPRINT, imitation);
    addVehicle("vehicle.tesla.model3", imitation);
    if (version.atLeast(CarlaVersion.V0_9_12)) {
      addVehicle("vehicle.lincoln.mkz_2017", imitation);
      addVehicle("vehicle.lincoln.mkz_2020", imitation);
    } else {
      addVehicle("vehicle.lincoln.mkz2017", imitation);
    }
    add(
        CAMERA,
        "front",
        List.of(
            Kind.INT.of("image_size_x", "800", version),
            Kind.INT.of("image_size_y", "600", version),
            Kind.FLOAT.of("fov", "90.0", version),
            Kind.FLOAT.of("sensor_tick", "0.0", version),
            Kind.FLOAT.of("motion_blur_intensity", "0.45", version),
            // Without effect; they are here because scripts set them.
            Kind.FLOAT.of("gamma", "2.2", version),
            Kind.BOOL.of("enable_postprocess_effects", "true", version)));
    add(COLLISION_SENSOR, "front", List.of());
    // The official client computes this sensor's events itself.
    add("sensor.other.lane_invasion", "front", List.of());
    if (!imitation.plain()) {
      add(
          StandInExtensions.EPISODE_MARKER,
          "marker",
          List.of(Kind.STRING.of(StandInExtensions.SEED, "0", version)));
    }
    add(Gnss.BLUEPRINT, "front", ServedInstrument.attributes(Gnss.ERRORS, version));
    add(Imu.BLUEPRINT, "front", ServedInstrument.attributes(Imu.ERRORS, version));
    add(RadarMeasurement.BLUEPRINT, "front", ServedRadar.attributes(version));
    if (!imitation.plain()) {
      add(
          StandInExtensions.BOX,
          "box",
          List.of(Kind.STRING.of(StandInExtensions.SIZE, "1,1,1", version)));
    }
  }

  ActorDescription named(String id) {
    return all.stream().filter(blueprint -> blueprint.id().equals(id)).findFirst().orElseThrow();
  }

  /** Picks a request's blueprint by its number, as CARLA does, and fills in what it leaves out. */
  ActorDescription resolve(ActorDescription request) {
    if (request.uid() < 1 || request.uid() > all.size()) {
      throw new Refusal("Spawn failed because of invalid actor description");
    }
    ActorDescription description = all.get(request.uid() - 1);
    for (Attribute attribute : request.attributes()) {
      description = description.with(attribute.id(), attribute.value());
    }
    return description;
  }

  Object toWire() {
    return all.stream()
        .map(
            blueprint ->
                Wire.array(
                    blueprint.uid(),
                    blueprint.id(),
                    blueprint.id().replace('.', ','),
                    blueprint.attributes().stream().map(Blueprints::definition).toList()))
        .toList();
  }

  private static Object definition(Attribute attribute) {
    boolean modifiable = !FIXED_ATTRIBUTES.contains(attribute.id());
    List<String> recommended = modifiable ? List.of(attribute.value()) : List.of();
    return Wire.array(
        attribute.id(), attribute.type(), attribute.value(), recommended, modifiable, false);
  }

  private void addVehicle(String id, ServerOptions.Imitation imitation) {
    boolean hasLights = options.forVehicle(id).car().headlamps();
    List<Attribute> attributes =
        new ArrayList<>(
            List.of(
                Kind.COLOUR.of("color", "17,37,103", version),
                Kind.BOOL.of("sticky_control", "true", version),
                Kind.INT.of("number_of_wheels", "4", version),
                Kind.INT.of("generation", "1", version),
                Kind.BOOL.of(Headlamps.ATTRIBUTE, String.valueOf(hasLights), version)));
    if (!imitation.plain()) {
      attributes.add(Kind.STRING.of(StandInExtensions.OPTIONS, "", version));
    }
    add(id, "autopilot", attributes);
  }

  private void add(String id, String role, List<Attribute> attributes) {
    List<Attribute> withRole = new ArrayList<>(attributes);
    withRole.add(Kind.STRING.of(RoleName.ATTRIBUTE, role, version));
    all.add(new ActorDescription(all.size() + 1, id, List.copyOf(withRole)));
  }
}
