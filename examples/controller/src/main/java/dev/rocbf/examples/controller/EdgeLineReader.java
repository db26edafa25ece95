package dev.rocbf.examples.controller;

import dev.rocbf.core.camera.CameraSpec;
import dev.rocbf.core.camera.Frame;
import dev.rocbf.perception.LaneReader;
import dev.rocbf.perception.LaneStatus;
import dev.rocbf.perception.Measurement;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;

/** A lane reader of your own: it fits a straight line to the paint on the lane's right. */
public final class EdgeLineReader implements LaneReader {
  private static final double LEAST_CONTRAST = 20;
  private static final double MOST_SCATTER_M = 0.08;
  private static final int FEWEST_POINTS = 6;

  private final double laneWidthM;

  /** For lanes of that width. */
  public EdgeLineReader(double laneWidthM) {
    this.laneWidthM = laneWidthM;
  }

  @Override
  public Measurement read(Frame frame, CameraSpec camera) {
    List<double[]> paint = new ArrayList<>();
    for (double aheadM = 5; aheadM <= 9; aheadM += 0.5) {
      double mostContrast = LEAST_CONTRAST;
      double paintM = Double.NaN;
      for (double rightM = 0.6; rightM < 2.9; rightM += 0.02) {
        double besideLevel =
            Math.max(
                level(frame, camera, aheadM, rightM - 0.25),
                level(frame, camera, aheadM, rightM + 0.25));
        double contrast = level(frame, camera, aheadM, rightM) - besideLevel;
        paintM = contrast > mostContrast ? rightM : paintM;
        mostContrast = Math.max(mostContrast, contrast);
      }
      if (!Double.isNaN(paintM)) {
        paint.add(new double[] {aheadM, paintM});
      }
    }
    double meanAheadM = mean(paint, at -> at[0]);
    double slope =
        mean(paint, at -> (at[0] - meanAheadM) * at[1])
            / mean(paint, at -> (at[0] - meanAheadM) * at[0]);
    double atAxleM = mean(paint, at -> at[1] - slope * at[0]);
    if (paint.size() < FEWEST_POINTS
        || mean(paint, at -> Math.abs(at[1] - atAxleM - slope * at[0])) > MOST_SCATTER_M) {
      return new Measurement.Declined(LaneStatus.NO_LANE);
    }
    return new Measurement.Lane(
        laneWidthM / 2 - atAxleM,
        /* boundM= */ 0.3,
        /* spreadM= */ 0.1,
        -Math.atan(slope),
        /* headingBoundRad= */ 0.05);
  }

  private static double mean(List<double[]> points, ToDoubleFunction<double[]> figure) {
    return points.stream().mapToDouble(figure).average().orElse(Double.NaN);
  }

  /** The green of the pixel that shows a point of the road; 0 outside the picture. */
  private static double level(Frame frame, CameraSpec camera, double aheadM, double rightM) {
    double downRad = -Math.toRadians(camera.pitchDeg());
    double alongM = aheadM - camera.forwardM();
    double pixelsPerM =
        camera.focalLengthPx()
            / (alongM * Math.cos(downRad) + camera.heightM() * Math.sin(downRad));
    int x = (int) (camera.widthPx() / 2.0 + pixelsPerM * (rightM - camera.rightM()));
    int y =
        (int)
            (camera.heightPx() / 2.0
                + pixelsPerM * (camera.heightM() * Math.cos(downRad) - alongM * Math.sin(downRad)));
    boolean inside = x >= 0 && x < frame.widthPx() && y >= 0 && y < frame.heightPx();
    return inside ? frame.bgra()[4 * (y * frame.widthPx() + x) + 1] & 0xff : 0;
  }
}
