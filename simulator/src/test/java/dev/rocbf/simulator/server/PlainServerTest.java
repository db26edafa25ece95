package dev.rocbf.simulator.server;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.rocbf.bridge.Bridge;
import dev.rocbf.bridge.BridgeContract;
import dev.rocbf.bridge.EpisodeStart;
import dev.rocbf.bridge.Observation;
import dev.rocbf.bridge.protocol.CarlaVersion;
import dev.rocbf.bridge.protocol.Transform;
import dev.rocbf.core.camera.Weather;
import dev.rocbf.core.geometry.Pose;
import dev.rocbf.core.road.Road;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/** The client against a server with no extensions, on which it starts episodes as on CARLA. */
class PlainServerTest extends BridgeContract {
  private final StandInServer server = StandInServer.start(Servers.plain(CarlaVersion.V0_9_15));

  @Override
  protected Bridge open() {
    return Servers.connect(server);
  }

  @AfterEach
  void leavesTheServerAsItWas() {
    try (server) {
      Servers.assertUntouched(server);
    }
  }

  @Test
  void theCarHasLandedOnAHillBeforeTheEpisodeStarts() {
    Road road = Servers.MAP.roads().roads().get(0);
    Pose onTheHill = road.poseAt(150, -1.75);
    try (Bridge bridge = open()) {
      Observation first =
          bridge.reset(new EpisodeStart(onTheHill, road.elevationM(150), 0, Weather.CLEAR_NOON, 0));
      Transform pose = server.inspect(world -> world.actors().vehicles().get(0).pose());
      assertThat(first.rearAxle().distanceTo(onTheHill)).isLessThan(0.01);
      assertThat((double) pose.locationM().z()).isCloseTo(road.elevationM(151.26), within(0.01));
      assertThat(Math.tan(Math.toRadians(pose.pitchDeg())))
          .isCloseTo(road.grade(151.26), within(0.003));
    }
  }
}
