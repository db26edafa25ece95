package dev.rocbf.perception;

import com.fasterxml.jackson.annotation.JsonSubTypes;
import com.fasterxml.jackson.annotation.JsonTypeInfo;
import dev.rocbf.core.camera.CameraSpec;
import dev.rocbf.core.camera.Frame;

/** How a frame becomes a network's input. It is stored with the network, and training uses it. */
@JsonTypeInfo(use = JsonTypeInfo.Id.NAME, property = "type")
@JsonSubTypes({
  @JsonSubTypes.Type(value = GroundView.class, name = "ground_view"),
  @JsonSubTypes.Type(value = WideView.class, name = "wide_view"),
  @JsonSubTypes.Type(value = PlainResize.class, name = "resize")
})
public sealed interface Preprocessing permits ViewFromAbove, PlainResize {
  /** The height of the input. */
  int rows();

  /** The width of the input. */
  int columns();

  /** How many planes the input has: red, green and blue, and perhaps one more. */
  default int planes() {
    return 3;
  }

  /** The planes of the input, one after another, for a frame of any size from that camera. */
  float[] apply(Frame frame, CameraSpec camera);
}
