package dev.rocbf.bridge.client;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.rocbf.bridge.protocol.ActorDescription;
import dev.rocbf.bridge.protocol.ActorState;
import dev.rocbf.bridge.protocol.Attribute;
import dev.rocbf.bridge.protocol.CameraImage;
import dev.rocbf.bridge.protocol.CarlaVersion;
import dev.rocbf.bridge.protocol.CollisionEvent;
import dev.rocbf.bridge.protocol.SensorHeader;
import dev.rocbf.bridge.protocol.Transform;
import dev.rocbf.bridge.protocol.Vector3;
import dev.rocbf.bridge.protocol.WorldSnapshot;
import java.nio.ByteBuffer;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** We read in a stream message what the official client read, and write the same bytes again. */
class OfficialStreamsTest {
  private static final String ALL = "dev.rocbf.bridge.client.OfficialCapture#all";

  @ParameterizedTest
  @MethodSource(ALL)
  void snapshot(OfficialCapture official) {
    JsonNode read = official.stream("snapshot");
    WorldSnapshot snapshot = WorldSnapshot.decode(body(read), official.version());
    ActorState car = snapshot.actor(read.get("car").asInt()).orElseThrow();

    assertThat(snapshot.frame()).isEqualTo(read.get("frame").asLong());
    assertThat(Long.toUnsignedString(snapshot.episodeId())).isEqualTo(read.get("episode").asText());
    assertThat(snapshot.timeS()).isEqualTo(read.get("time_s").asDouble());
    assertThat(snapshot.deltaS()).isEqualTo(read.get("delta_s").floatValue());
    assertThat(snapshot.actors()).hasSize(read.get("actors").asInt());
    assertThat(car.transform()).isEqualTo(pose(read.get("pose")));
    assertThat(car.velocityMps()).isEqualTo(vector(read.get("velocity"), 0));
    assertThat(car.angularVelocityDegps()).isEqualTo(vector(read.get("angular_velocity"), 0));
    assertThat(car.accelerationMps2()).isEqualTo(vector(read.get("acceleration"), 0));
    Vector3 pedals = vector(read.get("control"), 0);
    assertThat(new Vector3(car.control().throttle(), car.control().steer(), car.control().brake()))
        .isEqualTo(pedals);
    assertThat(snapshot.encode(official.version()))
        .isEqualTo(OfficialCapture.bytes(read.get("bytes")));
  }

  @ParameterizedTest
  @MethodSource(ALL)
  void image(OfficialCapture official) {
    JsonNode read = official.stream("image");
    CameraImage image = CameraImage.decode(body(read));

    assertThat(image.header().typeId()).isEqualTo(official.version().cameraTypeId());
    assertThat(image.header().frame()).isEqualTo(read.get("frame").asLong());
    assertThat(image.header().pose()).isEqualTo(pose(read.get("pose")));
    assertThat(image.fovDeg()).isEqualTo(read.get("fov").floatValue());
    assertThat(image.picture().widthPx()).isEqualTo(read.get("width").asInt());
    assertThat(image.picture().heightPx()).isEqualTo(read.get("height").asInt());
    assertThat(image.picture().bgra()).isEqualTo(OfficialCapture.bytes(read.get("bgra")));
    assertThat(image.encode()).isEqualTo(OfficialCapture.bytes(read.get("bytes")));
  }

  @ParameterizedTest
  @MethodSource(ALL)
  void collision(OfficialCapture official) {
    JsonNode read = official.stream("collision");
    CollisionEvent event = CollisionEvent.decode(body(read));
    SensorHeader header = SensorHeader.read(body(read));

    assertThat(event.frame()).isEqualTo(read.get("frame").asLong());
    assertThat(event.self().id()).isEqualTo(read.get("actor").asInt());
    assertThat(event.other().description().id()).isEqualTo(read.get("other").asText());
    assertThat(event.impulseNs()).isEqualTo(vector(read.get("impulse"), 0));
    assertThat(event.encode(official.version(), header.timeS(), header.pose()))
        .isEqualTo(OfficialCapture.bytes(read.get("bytes")));
  }

  @ParameterizedTest
  @MethodSource(ALL)
  void attributeKindsHaveTheNumbersThatTheOfficialClientAccepted(OfficialCapture official) {
    CarlaVersion version = official.version();

    assertThat(ActorDescription.from(official.parameters("spawn_actor").get(1)).attributes())
        .contains(
            Attribute.Kind.BOOL.of("sticky_control", "true", version),
            Attribute.Kind.INT.of("number_of_wheels", "4", version),
            Attribute.Kind.STRING.of("role_name", "hero", version),
            Attribute.Kind.COLOUR.of("color", "17,37,103", version));
  }

  private static ByteBuffer body(JsonNode read) {
    return ByteBuffer.wrap(OfficialCapture.bytes(read.get("bytes")))
        .position(Integer.BYTES)
        .slice();
  }

  private static Vector3 vector(JsonNode numbers, int from) {
    return Vector3.of(
        numbers.get(from).asDouble(),
        numbers.get(from + 1).asDouble(),
        numbers.get(from + 2).asDouble());
  }

  private static Transform pose(JsonNode numbers) {
    Vector3 angles = vector(numbers, 3);
    return new Transform(vector(numbers, 0), angles.x(), angles.y(), angles.z());
  }
}
