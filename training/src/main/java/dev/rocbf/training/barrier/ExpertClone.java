package dev.rocbf.training.barrier;

import dev.rocbf.core.barrier.Region;
import dev.rocbf.core.barrier.Specification;
import dev.rocbf.core.model.LaneState;
import dev.rocbf.core.model.Range;
import dev.rocbf.training.demonstration.Sample;
import java.util.List;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.SingularValueDecomposition;

/**
 * A linear fit of the expert's steering, which stands in for the expert at states that it never
 * visited. Leaving the input there wholly free does not work: any slope along theta then meets the
 * condition, so training sharpens the ridge of h instead of moving it to where it belongs.
 */
record ExpertClone(
    double perCurvature, double perCrossTrack, double perHeading, double maxSteerTan) {
  private static final double WEAKEST_SHARE = 0.5;
  private static final double DAMPING = 2;

  static ExpertClone of(List<Sample> demonstrations, Specification specification) {
    double maxSteerTan = specification.maxSteerTan();
    RealMatrix products = MatrixUtils.createRealMatrix(3, 3);
    double[] projections = new double[3];
    for (Sample sample : demonstrations) {
      LaneState x = sample.state();
      double[] inputs = {x.curvaturePerM(), x.crossTrackM(), x.headingErrorRad()};
      for (int i = 0; i < inputs.length && Math.abs(sample.steerTan()) < maxSteerTan; i++) {
        projections[i] += inputs[i] * sample.steerTan();
        for (int j = 0; j < inputs.length; j++) {
          products.addToEntry(i, j, inputs[i] * inputs[j]);
        }
      }
    }
    // The pseudo-inverse copes with data that never leave a straight road.
    double[] gains =
        new SingularValueDecomposition(products).getSolver().getInverse().operate(projections);
    Region holds = specification.holds();
    double perM = holds.crossTrackM() > 0 ? holds.headingErrorRad() / holds.crossTrackM() : 0;
    double steerM = 1 / specification.model().curvaturePerSteer();
    // A driver who wanders by choice seems to the fit hardly to steer back. A law that circles at
    // the data's own proportions then stands in.
    if (perM > 0
        && (gains[1] > -WEAKEST_SHARE * steerM * perM * perM
            || gains[2] > -WEAKEST_SHARE * steerM * DAMPING * perM)) {
      gains[1] = -steerM * perM * perM;
      gains[2] = -steerM * DAMPING * perM;
    }
    // The feed-forward is the model's, which also holds for bends unlike those in the data.
    return new ExpertClone(steerM, gains[1], gains[2], maxSteerTan);
  }

  /** The inputs within {@code leeway} of what the expert would do. */
  Range inputs(LaneState x, double leeway) {
    Range possible = Range.symmetric(maxSteerTan);
    double steerTan =
        possible.clamp(
            perCurvature * x.curvaturePerM()
                + perCrossTrack * x.crossTrackM()
                + perHeading * x.headingErrorRad());
    return new Range(possible.clamp(steerTan - leeway), possible.clamp(steerTan + leeway));
  }
}
