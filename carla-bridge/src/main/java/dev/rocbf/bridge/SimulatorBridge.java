package dev.rocbf.bridge;

import java.time.Duration;

/** A bridge to a live simulator, which can also say what it simulates. */
public interface SimulatorBridge extends Bridge {
  /** The loaded map as OpenDRIVE. */
  String openDrive();

  /** The car being driven. */
  VehicleInfo vehicle();

  /**
   * From now on a step waits no longer than this for its picture. A simulator in this process never
   * waits.
   */
  default void limitFrameWait(Duration limit) {}
}
