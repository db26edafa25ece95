package dev.rocbf.simulator.server;

import dev.rocbf.bridge.client.VehicleAdapter;
import dev.rocbf.bridge.protocol.ActorDescription;
import dev.rocbf.bridge.protocol.Attribute;
import dev.rocbf.bridge.protocol.CarlaVersion;
import dev.rocbf.bridge.protocol.RoleName;
import dev.rocbf.bridge.protocol.StandInExtensions;
import dev.rocbf.bridge.protocol.Wire;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/** The blueprint library. Every vehicle in it is the stand-in's one car. */
final class Blueprints {
  static final String CAMERA = "sensor.camera.rgb";
  static final String COLLISION_SENSOR = "sensor.other.collision";

  private static final Set<String> FIXED_ATTRIBUTES = Set.of("number_of_wheels", "generation");

  private final List<ActorDescription> all = new ArrayList<>();

  Blueprints(ServerOptions.Imitation imitation) {
    List<Attribute> vehicle =
        new ArrayList<>(
            List.of(
                new Attribute("color", Attribute.COLOUR, "17,37,103"),
                new Attribute("sticky_control", Attribute.BOOL, "true"),
                new Attribute("number_of_wheels", Attribute.INT, "4"),
                new Attribute("generation", Attribute.INT, "1")));
    if (!imitation.plain()) {
      vehicle.add(new Attribute(StandInExtensions.OPTIONS, Attribute.STRING, ""));
    }
    add(VehicleAdapter.DEFAULT_BLUEPRINT, "autopilot", vehicle);
    add("vehicle.tesla.model3", "autopilot", vehicle);
    add(
        imitation.layout().atLeast(CarlaVersion.V0_9_12)
            ? "vehicle.lincoln.mkz_2017"
            : "vehicle.lincoln.mkz2017",
        "autopilot",
        vehicle);
    add(
        CAMERA,
        "front",
        List.of(
            new Attribute("image_size_x", Attribute.INT, "800"),
            new Attribute("image_size_y", Attribute.INT, "600"),
            new Attribute("fov", Attribute.FLOAT, "90.0"),
            new Attribute("sensor_tick", Attribute.FLOAT, "0.0"),
            // Without effect; they are here because scripts set them.
            new Attribute("gamma", Attribute.FLOAT, "2.2"),
            new Attribute("motion_blur_intensity", Attribute.FLOAT, "0.45"),
            new Attribute("enable_postprocess_effects", Attribute.BOOL, "true")));
    add(COLLISION_SENSOR, "front", List.of());
    // The official client computes this sensor's events itself.
    add("sensor.other.lane_invasion", "front", List.of());
    if (!imitation.plain()) {
      add(
          StandInExtensions.EPISODE_MARKER,
          "marker",
          List.of(new Attribute(StandInExtensions.SEED, Attribute.STRING, "0")));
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

  private void add(String id, String role, List<Attribute> attributes) {
    List<Attribute> withRole = new ArrayList<>(attributes);
    withRole.add(new Attribute(RoleName.ATTRIBUTE, Attribute.STRING, role));
    all.add(new ActorDescription(all.size() + 1, id, List.copyOf(withRole)));
  }
}
