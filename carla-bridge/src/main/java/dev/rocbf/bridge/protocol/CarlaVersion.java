package dev.rocbf.bridge.protocol;

import java.util.Arrays;
import java.util.Optional;

/** The CARLA releases whose wire layouts are known. */
public enum CarlaVersion {
  /** The paper's release. */
  V0_9_11("0.9.11", 11, 13),
  /** Adds large maps, actor states and the map download calls. */
  V0_9_12("0.9.12", 12, 14),
  /** Adds the instance segmentation camera, which shifts the snapshot's type id. */
  V0_9_13("0.9.13", 12, 15),
  /** Adds sensor tokens on request and Ackermann control. */
  V0_9_14("0.9.14", 13, 16),
  /** Adds a field to the episode settings. */
  V0_9_15("0.9.15", 13, 16),
  /** Adds socket names and actor ids in bounding boxes, and renumbers the attribute kinds. */
  V0_9_16("0.9.16", 13, 17);

  /** The newest known release. */
  public static final CarlaVersion LATEST = V0_9_16;

  /** The known releases, in words. */
  public static final String RANGE = V0_9_11 + " to " + LATEST;

  private final String number;
  private final int cameraTypeId;
  private final int snapshotTypeId;

  CarlaVersion(String number, int cameraTypeId, int snapshotTypeId) {
    this.number = number;
    this.cameraTypeId = cameraTypeId;
    this.snapshotTypeId = snapshotTypeId;
  }

  /**
   * Finds the release that a server names. A source build of a release says {@code 0.9.13-dirty};
   * one that says {@code 0.9.13-42-gabcdef} is some commits past it and may have any layout. A
   * source build of 0.9.16 gives its commit.
   */
  public static Optional<CarlaVersion> named(String name) {
    if (name.matches("294096e(b1?|b1[0-9a-f]+)?(-dirty)?")) {
      return Optional.of(V0_9_16);
    }
    return Arrays.stream(values())
        .filter(version -> name.equals(version.number) || name.equals(version.number + "-dirty"))
        .findFirst();
  }

  /** Returns whether this release is {@code other} or a later one. */
  public boolean atLeast(CarlaVersion other) {
    return compareTo(other) >= 0;
  }

  /** Returns the type id in the header of an RGB image. */
  public int cameraTypeId() {
    return cameraTypeId;
  }

  /**
   * Returns the type id in the header of a radar's scan. Three sensors lie between it and the
   * camera in every release.
   */
  public int radarTypeId() {
    return cameraTypeId - 4;
  }

  /** Returns the type id in the header of a world snapshot. */
  int snapshotTypeId() {
    return snapshotTypeId;
  }

  @Override
  public String toString() {
    return number;
  }
}
