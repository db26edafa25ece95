package dev.rocbf.perception;

import dev.rocbf.core.camera.CameraSpec;
import dev.rocbf.core.camera.Frame;
import java.util.function.Consumer;

/** A frame warped onto the road's plane, which is the input of rocbf's own networks. */
public sealed interface ViewFromAbove extends Preprocessing permits GroundView, WideView {
  /**
   * The input that the same camera would give on the imagined car.
   *
   * @param retouch may change the view from above, in place, before the lighting is divided out
   */
  float[] apply(Frame frame, CameraSpec camera, Viewpoint viewpoint, Consumer<Frame> retouch);
}
