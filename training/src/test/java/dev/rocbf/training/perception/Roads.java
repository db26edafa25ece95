package dev.rocbf.training.perception;

import dev.rocbf.core.camera.CameraSpec;
import dev.rocbf.core.geometry.Pose;
import dev.rocbf.perception.LaneCurve;
import dev.rocbf.perception.Prediction;
import dev.rocbf.perception.internal.LaneShape;
import dev.rocbf.perception.internal.Surroundings;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** True lanes of simple shapes, in the rear axle's frame. */
final class Roads {
  private Roads() {}

  /** Straight from beside the axle to {@code straightM}, and then at most a quarter turn. */
  static LaneShape lane(double rightM, double straightM, double curvaturePerM) {
    LaneShape lane = new LaneShape(new double[100], new double[100], new double[100]);
    Pose pose = new Pose(0, rightM, 0);
    for (int i = 0; i < 100; i++) {
      lane.aheadM()[i] = pose.xM();
      lane.rightM()[i] = pose.yM();
      lane.widthM()[i] = 3.4;
      double halfRad =
          0.5 * i >= straightM && Math.abs(pose.yawRad()) < Math.PI / 2 ? curvaturePerM / 4 : 0;
      pose = pose.turned(halfRad).moved(0.5, 0).turned(halfRad);
    }
    return lane;
  }

  static Surroundings alone(LaneShape lane) {
    return new Surroundings(List.of(lane), List.of(), List.of(), List.of());
  }

  static Sample sample(String stretch, Surroundings all, Sample.@Nullable InDrive drive) {
    LaneShape own = all.through().get(0);
    return new Sample(
        Path.of(""),
        "a.png",
        CameraSpec.DASHBOARD,
        -own.rightM()[0],
        0,
        0,
        own,
        true,
        stretch,
        all,
        drive,
        null);
  }

  /** A reading of a sample's own lane that is so far to the right, and expects to err by 0.05 m. */
  static Scored read(Sample sample, double errorM) {
    LaneShape lane = Objects.requireNonNull(sample.lane());
    List<LaneCurve.Point> points = new ArrayList<>();
    for (int i = 8; i < 44; i += 2) {
      double headingRad =
          Math.atan2(
              lane.rightM()[i + 1] - lane.rightM()[i - 1],
              lane.aheadM()[i + 1] - lane.aheadM()[i - 1]);
      Pose at = new Pose(lane.aheadM()[i], lane.rightM()[i], headingRad).moved(0, errorM);
      points.add(
          new LaneCurve.Point(0.5 * i, at.xM(), at.yM(), headingRad, 0.05, 3.4 + errorM, 0.05));
    }
    return new Scored(
        sample,
        new Prediction(
            sample.crossTrackM() - errorM,
            0.05,
            errorM / 10,
            0.01,
            List.of(),
            0,
            List.of(new LaneCurve(LaneCurve.Way.THROUGH, true, points))),
        true);
  }
}
