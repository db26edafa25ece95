package dev.rocbf.bridge.internal;

import java.util.List;

/** A simulator that knows which other vehicles its pictures show, and so what they hide. */
public interface DrawnVehicles {

  /** Returns the other vehicles in the frame of the last observation; some may be out of view. */
  List<Box> drawnVehicles();

  /**
   * A vehicle in the world frame of an observation's pose; x, y and z are its underside's middle.
   */
  record Box(
      double xM,
      double yM,
      double zM,
      double yawRad,
      double lengthM,
      double widthM,
      double heightM) {}
}
