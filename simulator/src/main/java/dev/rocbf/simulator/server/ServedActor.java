package dev.rocbf.simulator.server;

import dev.rocbf.bridge.protocol.Actor;
import dev.rocbf.bridge.protocol.ActorDescription;
import dev.rocbf.bridge.protocol.ActorState;
import dev.rocbf.bridge.protocol.BoundingBox;
import dev.rocbf.bridge.protocol.Transform;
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
}
