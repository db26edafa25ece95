package dev.rocbf.agent.openscenario;

import dev.rocbf.core.geometry.Pose;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.function.ToDoubleBiFunction;
import java.util.function.ToDoubleFunction;

/** Reads the conditions on an entity's motion. */
final class EntityConditions {
  private final Cast cast;
  private final Positions positions;

  EntityConditions(Cast cast) {
    this.cast = cast;
    positions = new Positions(cast);
  }

  /** Takes a {@code ByEntityCondition}. */
  BooleanSupplier of(Node condition) {
    Node triggering = condition.child("TriggeringEntities");
    List<Entity> entities =
        triggering.all("EntityRef").stream().map(ref -> cast.named(ref, "entityRef")).toList();
    Predicate<Entity> test = test(condition.child("EntityCondition").chosen());
    Predicate<Entity> met = entity -> entity.present && test.test(entity);
    return triggering.word("triggeringEntitiesRule", "any", "all").equals("any")
        ? () -> entities.stream().anyMatch(met)
        : () -> entities.stream().allMatch(met);
  }

  private Predicate<Entity> test(Node node) {
    if (node.has("direction")) {
      node.word("direction", "longitudinal");
    }
    return switch (node.name()) {
      case "SpeedCondition" -> compared(node, Entity::speedMps);
      case "AccelerationCondition" -> compared(node, entity -> entity.accelerationMps2);
      case "RelativeSpeedCondition" ->
          towards(node, (entity, other) -> entity.speedMps() - other.speedMps());
      case "RelativeDistanceCondition" -> towards(node, Distance.of(cast.map, node)::between);
      case "TimeHeadwayCondition" -> headway(node);
      case "TimeToCollisionCondition" -> timeToCollision(node);
      case "DistanceCondition" -> compared(node, distanceTo(node, Distance.of(cast.map, node)));
      case "ReachPositionCondition" ->
          atMost(
              distanceTo(node, new Distance(cast.map, "", false, false)), node.number("tolerance"));
      case "TraveledDistanceCondition" ->
          atMost(entity -> -entity.travelledM, -node.number("value"));
      case "StandStillCondition" ->
          atMost(entity -> -entity.standingS, -Math.max(1e-6, node.number("duration") - 1e-9));
      case "CollisionCondition" -> {
        Entity other =
            cast.named(
                node.find("EntityRef").orElseThrow(() -> node.chosen().unsupported()), "entityRef");
        yield entity -> other.present && entity.box().gapM(other.box()) == 0;
      }
      default -> throw node.unsupported();
    };
  }

  private static Predicate<Entity> atMost(ToDoubleFunction<Entity> figure, double limit) {
    return entity -> figure.applyAsDouble(entity) <= limit;
  }

  /** A figure that is NaN meets no rule. */
  private static Predicate<Entity> compared(Node node, ToDoubleFunction<Entity> figure) {
    Rule rule = node.choice("rule", Rule.class);
    double limit = node.number("value");
    return entity -> {
      double value = figure.applyAsDouble(entity);
      return !Double.isNaN(value) && rule.holds(value, limit);
    };
  }

  private Predicate<Entity> towards(Node node, ToDoubleBiFunction<Entity, Entity> figure) {
    Entity other = cast.named(node, "entityRef");
    return compared(
        node, entity -> other.present ? figure.applyAsDouble(entity, other) : Double.NaN);
  }

  private ToDoubleFunction<Entity> distanceTo(Node holder, Distance measure) {
    Supplier<Place> place = positions.of(holder.child("Position"));
    return entity -> measure.between(entity, place.get());
  }

  /** There is no headway to what is behind, nor for what stands. */
  private Predicate<Entity> headway(Node node) {
    Distance measure = Distance.of(cast.map, node);
    return towards(
        node,
        (entity, other) ->
            entity.speedMps() > 0 && measure.aheadM(entity, other) > 0
                ? measure.between(entity, other) / entity.speedMps()
                : Double.NaN);
  }

  private Predicate<Entity> timeToCollision(Node node) {
    Distance measure = Distance.of(cast.map, node);
    Node target = node.child("TimeToCollisionConditionTarget");
    Optional<Entity> other = target.find("EntityRef").map(ref -> cast.named(ref, "entityRef"));
    if (other.isEmpty()) {
      Supplier<Place> place = positions.of(target.child("Position"));
      return compared(
          node,
          entity ->
              secondsTo(
                  measure.between(entity, place.get()), speedTowards(entity, place.get().pose())));
    }
    Entity to = other.get();
    return compared(
        node,
        entity ->
            to.present
                ? secondsTo(
                    measure.between(entity, to),
                    speedTowards(entity, to.pose()) + speedTowards(to, entity.pose()))
                : Double.NaN);
  }

  private static double secondsTo(double distanceM, double closingMps) {
    return closingMps > 0 ? distanceM / closingMps : Double.NaN;
  }

  private static double speedTowards(Entity entity, Pose point) {
    return entity.speedMps()
        * entity.pose().forwardTo(point.xM(), point.yM())
        / entity.pose().distanceTo(point);
  }
}
