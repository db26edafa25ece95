package dev.rocbf.agent.openscenario;

import dev.rocbf.agent.traffic.Mover;
import dev.rocbf.agent.traffic.Ramp;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleSupplier;

/** Reads the actions that set an entity's speed. */
final class SpeedActions {
  private static final int PLACING_STEPS = 8;
  private static final double CLOSING_S = 1.5;
  private static final double REACHED_M = 0.1;

  /** A change over a distance could not begin from rest. */
  private static final double LEAST_MPS = 0.1;

  private final Cast cast;

  SpeedActions(Cast cast) {
    this.cast = cast;
  }

  Actions.Private speed(Node action) {
    Dynamics dynamics = Dynamics.of(action.child("SpeedActionDynamics"));
    Node target = action.child("SpeedActionTarget").chosen();
    DoubleSupplier targetMps = targetOf(target);
    boolean continuous = target.flag("continuous");
    return actor -> {
      double fromMps = actor.speedMps();
      double firstMps = targetMps.getAsDouble();
      Ramp ramp = dynamics.ramp(firstMps - fromMps);
      Motion motion =
          new Motion() {
            @Override
            double next(double tickS) {
              double share = ramp.advance(Math.max(dynamics.step(actor, tickS), LEAST_MPS * tickS));
              ended = ramp.isDone() && !continuous;
              return fromMps
                  + share * ((continuous ? targetMps.getAsDouble() : firstMps) - fromMps);
            }
          };
      if (ramp.isDone()) {
        actor.mover.setSpeed(motion.next(0));
      }
      return List.of(actor.setPace(motion));
    };
  }

  private DoubleSupplier targetOf(Node target) {
    double value = target.number("value");
    if (target.name().equals("AbsoluteTargetSpeed")) {
      return () -> value;
    }
    Entity other = cast.named(target, "entityRef");
    // To be slower than a slow car is to stand, and not to back into it.
    return target.word("speedTargetValueType", "delta", "factor").equals("delta")
        ? () -> Math.max(Math.min(0, other.speedMps()), other.speedMps() + value)
        : () -> other.speedMps() * value;
  }

  /** With no limits on its dynamics, the entity is there at once. */
  Actions.Private distance(Node action) {
    Entity other = cast.named(action, "entityRef");
    Distance measure = Distance.along(cast.map, action);
    String displacement =
        action.word("displacement", "any", "leadingReferencedEntity", "trailingReferencedEntity");
    Optional<Node> limits = action.find("DynamicConstraints");
    double mostMps =
        limits
            .map(node -> node.number("maxSpeed", Double.POSITIVE_INFINITY))
            .orElse(Double.POSITIVE_INFINITY);
    double gainingMps2 =
        limits
            .map(node -> node.number("maxAcceleration", Double.POSITIVE_INFINITY))
            .orElse(Double.POSITIVE_INFINITY);
    double losingMps2 =
        limits
            .map(node -> node.number("maxDeceleration", Double.POSITIVE_INFINITY))
            .orElse(Double.POSITIVE_INFINITY);
    boolean continuous = action.flag("continuous");
    double distanceM = action.has("timeGap") ? 0 : action.number("distance");
    double timeGapS = action.number("timeGap", 0);
    return actor -> {
      int side =
          displacement.equals("any")
              ? (measure.aheadM(other, actor) < 0 ? -1 : 1)
              : displacement.startsWith("leading") ? 1 : -1;
      DoubleSupplier shortM =
          () ->
              side
                      * (distanceM
                          + timeGapS * Math.abs((side > 0 ? other : actor).speedMps())
                          + measure.bodiesM(other, actor))
                  - measure.aheadM(other, actor);
      Mover mover = actor.mover;
      for (int step = 0; step < PLACING_STEPS && limits.isEmpty(); step++) {
        mover.place(mover.rail(), mover.sM() + shortM.getAsDouble(), mover.rightM(), 0);
      }
      Motion motion =
          new Motion() {
            @Override
            double next(double tickS) {
              double offM = shortM.getAsDouble();
              ended = !continuous && Math.abs(offM) < REACHED_M;
              double closingMps =
                  Math.min(
                      Math.abs(offM) / CLOSING_S,
                      Math.sqrt(Math.abs(offM) * Math.min(gainingMps2, losingMps2)));
              double wantedMps =
                  Math.max(
                      0,
                      Math.min(
                          mostMps,
                          other.speedMps() + (offM == 0 ? 0 : Math.copySign(closingMps, offM))));
              return Math.max(
                  actor.speedMps() - losingMps2 * tickS,
                  Math.min(actor.speedMps() + gainingMps2 * tickS, wantedMps));
            }
          };
      return limits.isEmpty() && !continuous ? List.of() : List.of(actor.setPace(motion));
    };
  }
}
