package dev.rocbf.perception.internal.estimator;

import dev.rocbf.core.geometry.Pose;

/** The line that the car follows, by station. */
public interface Centreline {
  /** Its direction. Only differences between directions matter, and they are wrapped. */
  double yawRad(double sM);

  /** Its place on the map. */
  Pose poseAt(double sM);

  /** How far the middle of the lane lies to its right. */
  double laneOffsetM(double sM);

  /** Whether the lane there has paint or a kerb for a frame to show. */
  boolean marked(double sM);

  boolean inJunction(double sM);

  /** Whether it turns in a junction there, where a frame shows the straightest way instead. */
  boolean turnsOff(double sM);

  /** Whether its lane there is one that a network of curves gives as running on. */
  default boolean runsOn(double sM) {
    return !turnsOff(sM);
  }
}
