package dev.rocbf.agent.traffic;

import dev.rocbf.bridge.Observation;
import dev.rocbf.core.traffic.RoadUser;
import java.util.List;

/** The other road users of one episode. They may react to the car, and to nothing else. */
public interface Traffic {
  /** Where they are now. */
  List<RoadUser> users();

  /** Takes one tick from the moment at which the car was seen so. */
  void advance(Observation car, double tickS);

  /** Whether their script has come to its end. */
  default boolean over() {
    return false;
  }
}
