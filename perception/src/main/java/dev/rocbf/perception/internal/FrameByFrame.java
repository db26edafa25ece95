package dev.rocbf.perception.internal;

import dev.rocbf.core.camera.Frame;
import dev.rocbf.perception.LaneEstimate;
import dev.rocbf.perception.LaneStatus;
import dev.rocbf.perception.MapHint;
import dev.rocbf.perception.Prediction;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The paper's estimate: whatever the network says of this frame, with one bound that is assumed. No
 * frame is declined. Without one, the last estimate stands and the car brakes.
 */
public final class FrameByFrame {
  private final Function<Frame, Prediction> network;
  private final double assumedBoundM;
  private double lastM;

  public FrameByFrame(Function<Frame, Prediction> network, double assumedBoundM) {
    this.network = network;
    this.assumedBoundM = assumedBoundM;
  }

  /** Takes one step's frame, or null if it was lost. */
  public LaneEstimate update(@Nullable Frame frame, MapHint map) {
    if (frame == null) {
      return new LaneEstimate(lastM, assumedBoundM, LaneStatus.MISSING, true);
    }
    lastM = network.apply(frame).crossTrackM() + map.laneCentreOffsetM();
    return new LaneEstimate(lastM, assumedBoundM, LaneStatus.OK, false);
  }
}
