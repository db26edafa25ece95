package dev.rocbf.simulator.server;

import dev.rocbf.bridge.protocol.Actor;
import dev.rocbf.bridge.protocol.ActorDescription;
import dev.rocbf.bridge.protocol.ActorState;
import dev.rocbf.bridge.protocol.BoundingBox;
import dev.rocbf.bridge.protocol.Transform;
import dev.rocbf.bridge.protocol.Vector3;
import dev.rocbf.core.geometry.Pose;
import dev.rocbf.core.traffic.RoadUser;
import org.jspecify.annotations.Nullable;

/** An actor with no body, which stays where it is put or rides on its parent. */
class ServedActor {
  private final int id;
  private final ActorDescription description;
  private final @Nullable Feed feed;
  private @Nullable ServedActor parent;
  private Transform mount;

  ServedActor(
      int id,
      ActorDescription description,
      Transform mount,
      @Nullable ServedActor parent,
      @Nullable Feed feed) {
    this.id = id;
    this.description = description;
    this.mount = mount;
    this.parent = parent;
    this.feed = feed;
  }

  final int id() {
    return id;
  }

  final ActorDescription description() {
    return description;
  }

  final @Nullable ServedActor parent() {
    return parent;
  }

  final @Nullable Feed feed() {
    return feed;
  }

  final Actor info() {
    return new Actor(
        id, parent == null ? 0 : parent.id, description, box(), feed == null ? null : feed.token());
  }

  /** Leaves the actor where it is when its parent is destroyed. */
  final void detach() {
    mount = pose();
    parent = null;
  }

  /** Returns the pose relative to the parent, or in the world if there is none. */
  Transform mount() {
    return mount;
  }

  Transform pose() {
    return parent == null ? mount : parent.pose().toWorld(mount);
  }

  void place(Transform newMount) {
    mount = newMount;
  }

  BoundingBox box() {
    return BoundingBox.NONE;
  }

  ActorState state() {
    return ActorState.still(id, pose());
  }

  void setVelocity(Vector3 velocityMps) {
    throw new Refusal("actor " + id + " is not a vehicle");
  }

  /** Returns null for an actor with no body. */
  final @Nullable RoadUser body() {
    BoundingBox box = box();
    if (!(box.extentM().z() > 0)) {
      return null;
    }
    Transform pose = pose();
    Vector3 at = pose.locationM();
    Vector3 half = box.extentM();
    Vector3 velocityMps = state().velocityMps();
    return new RoadUser(
        Integer.toString(id),
        description.id().startsWith("vehicle.") ? RoadUser.Kind.CAR : RoadUser.Kind.OBSTACLE,
        new Pose(at.x(), at.y(), Math.toRadians(pose.yawDeg()))
            .moved(box.centreM().x(), box.centreM().y()),
        at.z() + box.centreM().z() - half.z(),
        new RoadUser.Size(2 * half.x(), 2 * half.y(), 2 * half.z()),
        velocityMps.x(),
        velocityMps.y());
  }

  /** Returns whether the two bodies overlap. A car reports that, but pushes nothing. */
  final boolean touches(ServedActor other) {
    RoadUser mine = body();
    RoadUser theirs = other == this ? null : other.body();
    return mine != null
        && theirs != null
        && Math.abs(mine.zM() - theirs.zM()) < mine.size().heightM()
        && mine.gapM(theirs) == 0;
  }
}
