package dev.rocbf.agent.openscenario;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Supplier;

/** Reads actions. Starting one gives the motions that it waits for. */
final class Actions {
  /** What one action does to one entity. */
  interface Private {
    List<Motion> start(Entity actor);
  }

  private final Cast cast;
  private final Positions positions;
  private final SpeedActions speeds;
  private final PathActions paths;

  Actions(Cast cast) {
    this.cast = cast;
    positions = new Positions(cast);
    speeds = new SpeedActions(cast);
    paths = new PathActions(cast, positions);
  }

  /** Entities are placed before anything else is done, each after the one that it is placed by. */
  Runnable init(Node actions) {
    Map<Entity, Node> teleports = new LinkedHashMap<>();
    List<Runnable> others = new ArrayList<>();
    for (Node global : actions.all("GlobalAction")) {
      Node action = global.chosen();
      if (action.name().equals("EnvironmentAction")) {
        cast.warnings.add(
            action.remark(
                "is played as the weather "
                    + Environment.presetOf(cast.catalogs.resolve(action.chosen()))
                    + ", unless the key weather says otherwise"));
      } else {
        others.add(global(action));
      }
    }
    Map<Entity, Runnable> placings = new HashMap<>();
    for (Node own : actions.all("Private")) {
      Entity actor = cast.named(own, "entityRef");
      for (Node each : own.all("PrivateAction")) {
        Node action = each.chosen();
        Private start = of(action);
        if (action.name().equals("TeleportAction")) {
          teleports.put(actor, action.child("Position").children().get(0));
          placings.put(actor, () -> start.start(actor));
        } else if (actor == cast.ego) {
          others.add(forEgo(action, start, true));
        } else {
          others.add(() -> start.start(actor));
        }
      }
    }
    return () -> {
      while (!teleports.isEmpty()) {
        Entity next =
            teleports.entrySet().stream()
                .filter(
                    entry ->
                        !entry.getValue().has("entityRef")
                            || cast.named(entry.getValue(), "entityRef").present)
                .map(Map.Entry::getKey)
                .findFirst()
                .orElseThrow(
                    () ->
                        teleports
                            .values()
                            .iterator()
                            .next()
                            .mistake("is relative to an entity that is never placed before it"));
        teleports.remove(next);
        Objects.requireNonNull(placings.get(next)).run();
      }
      others.forEach(Runnable::run);
    };
  }

  /** Takes an {@code Action} of an event. */
  Supplier<List<Motion>> inStory(Node named, List<Entity> actors) {
    Node kind = named.chosen();
    if (kind.name().equals("GlobalAction")) {
      Runnable action = global(kind.chosen());
      return () -> {
        action.run();
        return List.of();
      };
    }
    if (!kind.name().equals("PrivateAction")) {
      throw kind.unsupported();
    }
    Node action = kind.chosen();
    Private start = of(action);
    if (actors.contains(cast.ego)) {
      forEgo(action, start, false);
    }
    return () ->
        actors.stream()
            .filter(actor -> actor != cast.ego)
            .flatMap(actor -> start.start(actor).stream())
            .toList();
  }

  /**
   * rocbf drives the ego, and takes only its start, its route and its first speed from the file.
   */
  private Runnable forEgo(Node action, Private start, boolean init) {
    Node kind = action.children().stream().findFirst().orElse(action);
    if (kind.name().equals("SpeedAction")) {
      double targetMps =
          kind.child("SpeedActionTarget")
              .find("AbsoluteTargetSpeed")
              .map(target -> target.number("value"))
              .orElse(0.0);
      boolean first = cast.egoTargetMps == 0 && targetMps > 0;
      cast.egoTargetMps = first ? targetMps : cast.egoTargetMps;
      if (init) {
        return () -> {
          start.start(cast.ego);
          cast.egoTargetMps = cast.ego.speedMps() > 0 ? cast.ego.speedMps() : cast.egoTargetMps;
        };
      }
      cast.warnings.add(
          kind.remark(
              first
                  ? "gives " + cast.ego.name + " its cruising speed from the start"
                  : "is left out, since rocbf drives " + cast.ego.name));
    } else if (init
        && (kind.name().equals("AssignRouteAction")
            || kind.name().equals("AcquirePositionAction"))) {
      return () -> start.start(cast.ego);
    } else if (!action.name().contains("Controller")) {
      cast.warnings.add(action.remark("is left out, since rocbf drives " + cast.ego.name));
    }
    return () -> {};
  }

  private Private of(Node action) {
    if (action.name().equals("TeleportAction")) {
      Supplier<Place> place = positions.of(action.child("Position"));
      return actor -> {
        actor.endSideways();
        actor.put(place.get());
        return List.of();
      };
    }
    if (action.name().equals("ControllerAction")
        || action.name().equals("ActivateControllerAction")) {
      action.skipAll();
      return actor -> List.of();
    }
    Node kind =
        action.name().matches("(Longitudinal|Lateral|Routing)Action") ? action.chosen() : action;
    return switch (kind.name()) {
      case "SpeedAction" -> speeds.speed(kind);
      case "LongitudinalDistanceAction" -> speeds.distance(kind);
      case "LaneChangeAction" -> paths.laneChange(kind);
      case "LaneOffsetAction" -> paths.laneOffset(kind);
      case "FollowTrajectoryAction" -> paths.trajectory(kind);
      case "AssignRouteAction" ->
          paths.route(kind, cast.catalogs.resolve(kind.chosen()).all("Waypoint"));
      case "AcquirePositionAction" -> paths.route(kind, List.of(kind));
      default -> throw kind.unsupported();
    };
  }

  private Runnable global(Node action) {
    return switch (action.name()) {
      case "ParameterAction" -> change(cast.valueNamed(action, "parameterRef"), action.chosen());
      case "VariableAction" -> change(cast.valueNamed(action, "variableRef"), action.chosen());
      case "EntityAction" -> presence(cast.named(action, "entityRef"), action.chosen());
      default -> throw action.unsupported();
    };
  }

  private Runnable change(String name, Node how) {
    if (how.name().equals("SetAction")) {
      String value = how.text("value");
      return () -> cast.values.put(name, value);
    }
    Node rule = how.child("Rule").chosen();
    double by = rule.number("value");
    DoubleUnaryOperator modify =
        switch (rule.name()) {
          case "AddValue" -> value -> value + by;
          case "MultiplyByValue" -> value -> value * by;
          default -> throw rule.unsupported();
        };
    return () ->
        cast.values.compute(
            name,
            (same, value) ->
                Parameters.plain(modify.applyAsDouble(Parameters.numberIn(String.valueOf(value)))));
  }

  private Runnable presence(Entity entity, Node how) {
    if (entity == cast.ego) {
      throw how.mistake("is not supported for " + entity.name + ", which rocbf drives");
    }
    if (how.name().equals("DeleteEntityAction")) {
      return () -> entity.present = false;
    }
    Supplier<Place> place = positions.of(how.child("Position"));
    return () -> entity.put(place.get());
  }
}
