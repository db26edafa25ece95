package dev.rocbf.bridge.internal;

import dev.rocbf.core.traffic.RadarScan;
import dev.rocbf.core.traffic.RadarSpec;
import dev.rocbf.core.traffic.RoadUser;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A simulator that can show other road users to the car's camera and radar. Their motion is the
 * caller's.
 */
public interface SharedRoad {
  /** Mounts a radar on the car's nose from the next reset on, or with null none. */
  void mount(@Nullable RadarSpec radar);

  /** Says where the others are at the next observation. One that is left out leaves the road. */
  void place(List<RoadUser> users);

  /** The radar's scan at the last observation; null if there is none. */
  @Nullable RadarScan scan();
}
