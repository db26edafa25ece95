package dev.rocbf.bridge.client;

import com.fasterxml.jackson.databind.JsonNode;
import dev.rocbf.bridge.protocol.CarlaVersion;
import dev.rocbf.bridge.protocol.Wire;
import dev.rocbf.bridge.protocol.WireValue;
import dev.rocbf.core.SharedData;
import dev.rocbf.core.io.Json;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** What conformance/capture.py recorded of the official client of one release. */
record OfficialCapture(CarlaVersion version, JsonNode tree) {
  /** There is no wheel of 0.9.11 to record. */
  static Stream<OfficialCapture> all() {
    return Arrays.stream(CarlaVersion.values())
        .filter(version -> version.atLeast(CarlaVersion.V0_9_12))
        .map(OfficialCapture::of);
  }

  private static OfficialCapture of(CarlaVersion version) {
    Path file =
        SharedData.projectFile("carla-bridge/src/test/resources/official/" + version + ".json");
    return new OfficialCapture(version, Json.read(file, "rocbf-official-client", 1));
  }

  List<String> callNames() {
    return tree.get("calls").properties().stream().map(Map.Entry::getKey).toList();
  }

  /** The request's parameters, of which the first is the metadata. */
  WireValue parameters(String call) {
    return Wire.decode(bytes(tree.get("calls").get(call).get("request"))).get(3);
  }

  /** The reply that the official client accepted. */
  WireValue reply(String call) {
    return Wire.decode(bytes(tree.get("calls").get(call).get("reply"))).get(3);
  }

  /** A stream message, with the values that the official client read in it. */
  JsonNode stream(String name) {
    return tree.get("streams").get(name);
  }

  static byte[] bytes(JsonNode hex) {
    return HexFormat.of().parseHex(hex.asText());
  }

  @Override
  public String toString() {
    return version.toString();
  }
}
