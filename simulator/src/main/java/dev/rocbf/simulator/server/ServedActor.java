package dev.rocbf.simulator.server;

import dev.rocbf.bridge.protocol.Actor;
import dev.rocbf.bridge.protocol.ActorDescription;
import dev.rocbf.bridge.protocol.ActorState;
import dev.rocbf.bridge.protocol.BoundingBox;
import dev.rocbf.bridge.protocol.Transform;
import dev.rocbf.bridge.protocol.Vector3;
import dev.rocbf.core.geometry.Pose;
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

  /** Returns whether the two bodies overlap. A car reports that, but pushes nothing. */
  final boolean touches(ServedActor other) {
    return other != this
        && box().extentM().z() > 0
        && other.box().extentM().z() > 0
        && Math.abs(pose().locationM().z() - other.pose().locationM().z()) < 2 * box().extentM().z()
        && !hasSideClearOf(other)
        && !other.hasSideClearOf(this);
  }

  /** Two rectangles are apart exactly when a side of one has the whole other beyond it. */
  private boolean hasSideClearOf(ServedActor other) {
    Pose here = onGround(pose());
    Pose there = onGround(other.pose());
    double cos = Math.abs(Math.cos(there.yawRad() - here.yawRad()));
    double sin = Math.abs(Math.sin(there.yawRad() - here.yawRad()));
    Vector3 mine = box().extentM();
    Vector3 theirs = other.box().extentM();
    return Math.abs(here.forwardTo(there.xM(), there.yM()))
            > mine.x() + theirs.x() * cos + theirs.y() * sin
        || Math.abs(here.rightTo(there.xM(), there.yM()))
            > mine.y() + theirs.x() * sin + theirs.y() * cos;
  }

  private static Pose onGround(Transform pose) {
    return new Pose(pose.locationM().x(), pose.locationM().y(), Math.toRadians(pose.yawDeg()));
  }
}
