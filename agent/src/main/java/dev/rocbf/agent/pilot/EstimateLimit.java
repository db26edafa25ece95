package dev.rocbf.agent.pilot;

import dev.rocbf.agent.pilot.SpeedLimit.Reason;
import dev.rocbf.core.barrier.GuardedFilter;
import dev.rocbf.core.control.BendSpeed;
import dev.rocbf.core.model.EstimateBounds;
import dev.rocbf.perception.LaneEstimate;
import dev.rocbf.perception.LaneStatus;
import dev.rocbf.perception.internal.estimator.Outlook;
import org.jspecify.annotations.Nullable;

/**
 * The speed that the estimate allows. The car goes no faster than the guard covers for the bounds
 * that it would have by the end of a stop, nor than it can stop within the lane that it has seen.
 */
final class EstimateLimit {
  private static final double BRAKING_MPS2 = 4;
  private static final double BRAKE_DELAY_S = 0.3;

  /** A narrow lane slows the car, and only its estimate stops it. */
  private static final double LEAST_ROOM_M = 0.8;

  /** Beyond the front axle: the nose, and a gap. */
  private static final double STANDOFF_M = 2;

  private static final double CREEPING_MPS = 0.7;

  /**
   * At a start, in a junction and in a first bend, only driving on can narrow the bounds. So the
   * car may creep this far without the proof, while the bound still puts it inside its lane.
   */
  private static final double LONGEST_CREEP_M = 40;

  /** A marked straight that has shown nothing for this far gives no reason to expect better. */
  private static final double HOPELESS_M = 12;

  private static final double STRAIGHT_PER_M = 0.02;

  private static final String UNSURE = "it was too unsure of where it was in the lane";
  private static final String NO_FURTHER = "it could not see the lane go on";

  private final @Nullable GuardedFilter guard;
  private final double barrierBoundM;
  private final double wheelbaseM;
  private final double tickS;
  private final Slowing slowing;
  private double creptM;
  private double unreadM;
  private boolean stopping;

  /**
   * For one episode.
   *
   * @param barrierBoundM the widest bound that a barrier without a guard allows
   */
  EstimateLimit(
      @Nullable GuardedFilter guard, double barrierBoundM, double wheelbaseM, double tickS) {
    this.guard = guard;
    this.barrierBoundM = barrierBoundM;
    this.wheelbaseM = wheelbaseM;
    this.tickS = tickS;
    slowing = new Slowing(tickS);
  }

  /** Takes one step. An estimate with no outlook sets no limit, unless it asks for a stop. */
  Command apply(Estimate estimate, Command given) {
    Sensed sensed = estimate.sensed();
    LaneEstimate lane = estimate.lane();
    Command command = lane.brake() ? unseen(given, lane) : given;
    Outlook outlook = lane.outlook();
    if (outlook == null) {
      return command;
    }
    double speedMps = Math.abs(sensed.speedMps());
    double inSightMps = stoppingWithinMps(outlook.sightM() - wheelbaseM - STANDOFF_M);
    boolean blind = lane.status() != LaneStatus.OK;
    double stoppingM = speedMps * (BRAKE_DELAY_S + speedMps / (2 * BRAKING_MPS2));
    double laterM = lane.boundM() + (blind ? outlook.driftPerM() * stoppingM : 0);
    double roomM = sensed.ahead().roomM(0);
    double coveredMps = Double.POSITIVE_INFINITY;
    boolean outgrown = false;
    if (lane.holdCourse()) {
      coveredMps = BendSpeed.LEAST_MPS;
    } else if (guard == null) {
      outgrown = laterM >= barrierBoundM;
    } else {
      EstimateBounds bounds = estimate.bounds();
      coveredMps =
          guard.coveredSpeedMps(
              new EstimateBounds(laterM, bounds.headingRad(), bounds.curvaturePerM()), roomM);
      double usualRoomM = Math.max(LEAST_ROOM_M, roomM);
      boolean unproved =
          guard.coveredSpeedMps(new EstimateBounds(laterM, outlook.driftPerM(), 0), usualRoomM)
              == 0;
      creptM = unproved ? creptM + speedMps * tickS : 0;
      boolean plainRoad =
          sensed.map().laneMarked() && Math.abs(sensed.sharpestAheadPerM()) < STRAIGHT_PER_M;
      unreadM = blind && plainRoad ? unreadM + speedMps * tickS : 0;
      outgrown =
          unproved && (unreadM > HOPELESS_M || creptM > LONGEST_CREEP_M || laterM > usualRoomM);
    }
    // Slowing shortens the stopping distance, so only a measurement may release the brake.
    stopping = outgrown || inSightMps < CREEPING_MPS || (stopping && blind);
    double easedMps = slowing.towards(coveredMps, speedMps);
    if (stopping) {
      return blind
          ? unseen(command, lane)
          : outgrown
              ? command.limitedTo(0, Reason.ESTIMATE, UNSURE)
              : command.limitedTo(0, Reason.SIGHT, NO_FURTHER);
    }
    return command
        .limitedTo(inSightMps, Reason.SIGHT, NO_FURTHER)
        .limitedTo(easedMps, lane.holdCourse() ? Reason.SEEKING_LANE : Reason.ESTIMATE, UNSURE);
  }

  boolean isStopping() {
    return stopping;
  }

  private static Command unseen(Command command, LaneEstimate lane) {
    return command.limitedTo(
        0,
        Reason.LANE_UNSEEN,
        "it could not see the lane (last frame: " + lane.status().label() + ")");
  }

  private static double stoppingWithinMps(double distanceM) {
    double delayMps = BRAKING_MPS2 * BRAKE_DELAY_S;
    return Math.sqrt(delayMps * delayMps + 2 * BRAKING_MPS2 * Math.max(0, distanceM)) - delayMps;
  }
}
