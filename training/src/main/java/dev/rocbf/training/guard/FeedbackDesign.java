package dev.rocbf.training.guard;

import static dev.rocbf.core.barrier.internal.SpeedCell.HEADING;
import static dev.rocbf.core.barrier.internal.SpeedCell.STEERING;

import dev.rocbf.core.barrier.Guard;
import dev.rocbf.core.barrier.internal.SpeedCell;
import dev.rocbf.training.guard.LoopResponse.Feedback;
import dev.rocbf.training.verify.internal.CarClass;
import dev.rocbf.training.verify.internal.EllipsoidSearch;
import java.util.List;
import org.apache.commons.math3.optim.InitialGuess;
import org.apache.commons.math3.optim.MaxEval;
import org.apache.commons.math3.optim.SimpleValueChecker;
import org.apache.commons.math3.optim.nonlinear.scalar.GoalType;
import org.apache.commons.math3.optim.nonlinear.scalar.ObjectiveFunction;
import org.apache.commons.math3.optim.nonlinear.scalar.noderiv.NelderMeadSimplex;
import org.apache.commons.math3.optim.nonlinear.scalar.noderiv.SimplexOptimizer;

/** Chooses the feedback and the fade of one speed under which the proved bound is least. */
final class FeedbackDesign {
  /** The estimation error and leeway, together, that the feedback is chosen for. */
  private static final double USUAL_OFFSET_M = 0.3;

  private static final double USUAL_HEADING_ERROR_RAD = 0.004;

  /** All that disturbs the heading in a bend, as a share of the bend. */
  private static final double USUAL_TURN_ERROR = 0.08;

  /** As a town's junctions have, and about the sharpest that leaves a car room. */
  private static final double SHARPEST_PER_M = 0.1;

  /** The feedback on c is no stiffer than either, or a jump in the estimate would jerk the car. */
  private static final double STIFFEST_PER_M2 = 0.11;

  private static final double STIFFEST_PER_S2 = 4.5;

  /** The feedback is chosen for a fade this much quicker, which leaves some for changing speed. */
  private static final double FADE_RESERVE = 1.1;

  /** The slowest to settle and the nearest to swinging. */
  private static final List<CarClass> HARDEST =
      List.of(new CarClass(2, 1, 1), new CarClass(2, 0, 1), new CarClass(0, 0, 0));

  private static final int SEARCH_STEPS = 45;
  private static final double UNPROVED_M = 1e3;

  /** The parts of {@link #best}: stiffness, damping, lead and fade, each against a usual value. */
  private static final double[] FIRST_GUESS = {-0.1, 0.05, 0.4, -0.4};

  private final Guard guard;
  private final double speedMps;

  /** The guard gives the car, its body and the tolerances; its laws are not read. */
  FeedbackDesign(Guard guard, double speedMps) {
    this.guard = guard;
    this.speedMps = speedMps;
  }

  double[] best() {
    double[] best =
        new SimplexOptimizer(new SimpleValueChecker(1e-3, 1e-4, SEARCH_STEPS))
            .optimize(
                MaxEval.unlimited(),
                new ObjectiveFunction(at -> Math.log(boundM(at))),
                GoalType.MINIMIZE,
                new InitialGuess(FIRST_GUESS),
                new NelderMeadSimplex(new double[] {-0.25, 0.1, 0.15, -0.25}))
            .getPoint();
    best[0] = Math.min(0, best[0]);
    return best;
  }

  private double stiffnessPerM2(double[] point) {
    return Math.exp(Math.min(0, point[0]))
        / Math.hypot(1 / STIFFEST_PER_M2, speedMps * speedMps / STIFFEST_PER_S2);
  }

  /** At zero: the stiffest feedback, critically damped for a car with no lag. */
  Feedback feedbackAt(double[] point) {
    double steerM = guard.car().steerPerCurvatureM(speedMps);
    double perM2 = stiffnessPerM2(point);
    double perRad = steerM * 2 * Math.sqrt(perM2) * Math.exp(point[1]);
    double lagS =
        Guard.TICK_S + guard.car().steeringLagS() + guard.car().frontSlipS2PerM() * speedMps;
    return new Feedback(steerM * perM2, perRad, perRad * lagS * point[2]);
  }

  double fadeAt(double[] point) {
    double fade = Guard.TICK_S * speedMps * Math.sqrt(stiffnessPerM2(point)) * Math.exp(point[3]);
    return Math.max(1e-3, Math.min(0.5, fade / 2));
  }

  /** The bound that the proof would give at a steady speed, in the usual conditions. */
  private double boundM(double[] point) {
    Feedback feedback = feedbackAt(point);
    Guard.Law law = unproved(speedMps, feedback, FADE_RESERVE * fadeAt(point));
    SpeedCell cell = new SpeedCell(guard, speedMps, law);
    double[] disturbances = new double[SpeedCell.ROWS];
    double sharpestPerM = Math.min(SHARPEST_PER_M, guard.lateralMps2() / (speedMps * speedMps));
    disturbances[HEADING] = USUAL_TURN_ERROR * sharpestPerM * speedMps * Guard.TICK_S;
    disturbances[STEERING] =
        USUAL_OFFSET_M * feedback.crossTrackPerM()
            + USUAL_HEADING_ERROR_RAD * feedback.headingPerRad()
            + guard.tolerances().yawRateRadps() * Math.abs(feedback.yawRateS());
    double[] worstM = new double[SpeedCell.ROWS];
    for (CarClass cars : HARDEST) {
      EllipsoidSearch search = new EllipsoidSearch(guard, List.of(cell), cars);
      for (int channel : new int[] {STEERING, HEADING}) {
        double gain =
            search
                .shapes(channel)
                .map(shapes -> EllipsoidSearch.bodyReachM(guard, cars, shapes[0]))
                .orElse(Double.NaN);
        if (Double.isNaN(gain)) {
          // It slopes towards a softer law and a slower fade, where a proof is easier.
          return UNPROVED_M * Math.exp(point[0] + point[3]);
        }
        worstM[channel] = Math.max(worstM[channel], gain * disturbances[channel]);
      }
    }
    return worstM[STEERING] + worstM[HEADING] + 0.01 * Math.max(0, point[0]);
  }

  /** A law with feedback alone, whose claims are yet to be found. */
  static Guard.Law unproved(double speedMps, Feedback feedback, double fade) {
    Guard.Channels ones = new Guard.Channels(1, 1, 1, 1, 1);
    return new Guard.Law(
        speedMps,
        feedback.crossTrackPerM(),
        feedback.headingPerRad(),
        feedback.yawRateS(),
        1,
        List.of(),
        new Guard.Reserve(0, 0),
        new Guard.ModelError(0, 0),
        new Guard.Claims(fade, ones, ones, 1));
  }
}
