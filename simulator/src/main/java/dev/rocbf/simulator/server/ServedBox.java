package dev.rocbf.simulator.server;

import dev.rocbf.bridge.protocol.ActorDescription;
import dev.rocbf.bridge.protocol.ActorState;
import dev.rocbf.bridge.protocol.BoundingBox;
import dev.rocbf.bridge.protocol.StandInExtensions;
import dev.rocbf.bridge.protocol.Transform;
import dev.rocbf.bridge.protocol.Vector3;
import dev.rocbf.bridge.protocol.VehicleControl;
import dev.rocbf.core.BadInputException;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/** A body with no physics, which moves at the velocity that it was last given. */
final class ServedBox extends ServedActor {
  private static final double LONGEST_M = 100;

  private final BoundingBox box;
  private Vector3 velocityMps = Vector3.ZERO;

  ServedBox(int id, ActorDescription description, Transform pose, BoundingBox box) {
    super(id, description, pose, null, null);
    this.box = box;
  }

  /** The box of a {@link StandInExtensions#BOX}, which stands on its origin. */
  static BoundingBox boxOf(ActorDescription description) {
    String text = description.attribute(StandInExtensions.SIZE).orElse("");
    try {
      double[] halvesM =
          Stream.of(text.split(",", -1))
              .mapToDouble(side -> Double.parseDouble(side) / 2)
              .toArray();
      if (halvesM.length == 3
          && DoubleStream.of(halvesM).allMatch(halfM -> halfM > 0 && halfM <= LONGEST_M / 2)) {
        return new BoundingBox(
            Vector3.of(0, 0, halvesM[2]), Vector3.of(halvesM[0], halvesM[1], halvesM[2]));
      }
    } catch (NumberFormatException refusedBelow) {
      // With the same words as for a wrong count.
    }
    throw new BadInputException(
        "size must be a length, a width and a height of up to 100 m, not '" + text + "'");
  }

  void tick(double dtS) {
    Transform pose = pose();
    Vector3 at = pose.locationM();
    place(
        new Transform(
            Vector3.of(
                at.x() + dtS * velocityMps.x(),
                at.y() + dtS * velocityMps.y(),
                at.z() + dtS * velocityMps.z()),
            pose.pitchDeg(),
            pose.yawDeg(),
            pose.rollDeg()));
  }

  @Override
  void setVelocity(Vector3 newMps) {
    velocityMps = newMps;
  }

  @Override
  BoundingBox box() {
    return box;
  }

  @Override
  ActorState state() {
    return new ActorState(
        id(), pose(), velocityMps, Vector3.ZERO, Vector3.ZERO, VehicleControl.IDLE);
  }
}
