package dev.rocbf.training.barrier;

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
    // The feed-forward is the model's, which also holds for bends unlike those in the data.
    return new ExpertClone(
        1 / specification.model().curvaturePerSteer(), gains[1], gains[2], maxSteerTan);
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
