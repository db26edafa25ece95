package dev.rocbf.bridge;

/** A bridge to a live simulator, which can also say what it simulates. */
public interface SimulatorBridge extends Bridge {
  /** The loaded map as OpenDRIVE. */
  String openDrive();

  /** The car being driven. */
  VehicleInfo vehicle();
}
