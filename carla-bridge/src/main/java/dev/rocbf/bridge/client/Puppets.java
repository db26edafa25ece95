package dev.rocbf.bridge.client;

import dev.rocbf.bridge.protocol.Actor;
import dev.rocbf.bridge.protocol.ActorDescription;
import dev.rocbf.bridge.protocol.BoundingBox;
import dev.rocbf.bridge.protocol.StandInExtensions;
import dev.rocbf.bridge.protocol.Transform;
import dev.rocbf.bridge.protocol.Vector3;
import dev.rocbf.core.geometry.Pose;
import dev.rocbf.core.traffic.RoadUser;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Actors that stand for the other road users on a server. Each is put in its place, at its speed,
 * before every tick.
 */
final class Puppets {
  /** They are spawned high above their places, where nothing is in the way. */
  private static final double SPAWN_HEIGHT_M = 100;

  private static final double SPAWN_SPACING_M = 10;

  private final World world;
  private final double tickS;
  private final Map<String, Actor> byName = new LinkedHashMap<>();

  Puppets(World world, double tickS) {
    this.world = world;
    this.tickS = tickS;
  }

  /** Has them arrive in these places with the next tick. */
  void lead(List<RoadUser> users) {
    Set<String> names = users.stream().map(RoadUser::name).collect(Collectors.toSet());
    for (String name : List.copyOf(byName.keySet())) {
      if (!names.contains(name)) {
        world.destroy(Objects.requireNonNull(byName.remove(name)));
      }
    }
    for (RoadUser user : users) {
      Actor actor = byName.get(user.name());
      if (actor == null) {
        actor = spawn(user);
        byName.put(user.name(), actor);
      }
      // CARLA's models have sizes of their own, so the tails are lined up: that is what a follower
      // meets.
      BoundingBox box = actor.box();
      boolean sized = box.extentM().x() > 0 && Float.isFinite(box.extentM().x());
      Pose at =
          user.centre()
              .moved(
                  sized ? box.extentM().x() - box.centreM().x() - user.size().lengthM() / 2 : 0, 0);
      double aboveM = sized ? box.extentM().z() - box.centreM().z() : 0;
      Vector3 before =
          Vector3.of(
              at.xM() - tickS * user.xMps(), at.yM() - tickS * user.yMps(), user.zM() + aboveM);
      world.api().teleport(actor.id(), Transform.ofRadians(before, 0, at.yawRad(), 0));
      world.api().setVelocity(actor.id(), Vector3.of(user.xMps(), user.yMps(), 0));
    }
  }

  private Actor spawn(RoadUser user) {
    ActorDescription blueprint =
        Stream.concat(
                Stream.of(StandInExtensions.BOX, modelOf(user.kind())),
                Stream.of(VehicleAdapter.DEFAULT_BLUEPRINT))
            .flatMap(id -> world.blueprint(id).stream())
            .findFirst()
            .orElseThrow(
                () -> world.api().connections().failure("offers no " + modelOf(user.kind())));
    RoadUser.Size size = user.size();
    return world.spawn(
        blueprint.with(
            StandInExtensions.SIZE, size.lengthM() + "," + size.widthM() + "," + size.heightM()),
        Transform.ofRadians(
            Vector3.of(
                user.centre().xM(),
                user.centre().yM(),
                user.zM() + SPAWN_HEIGHT_M + SPAWN_SPACING_M * byName.size()),
            0,
            0,
            0));
  }

  private static String modelOf(RoadUser.Kind kind) {
    return switch (kind) {
      case CAR -> "vehicle.tesla.model3";
      case VAN -> "vehicle.volkswagen.t2";
      case TRUCK, BUS -> "vehicle.carlamotors.carlacola";
      case MOTORBIKE -> "vehicle.yamaha.yzf";
      case BICYCLE -> "vehicle.diamondback.century";
      case PEDESTRIAN -> "walker.pedestrian.0001";
      case OBSTACLE -> "static.prop.barrel";
    };
  }
}
