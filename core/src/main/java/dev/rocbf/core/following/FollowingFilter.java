package dev.rocbf.core.following;

import dev.rocbf.core.barrier.ProofCoverage;
import dev.rocbf.core.system.SystemFilter;
import java.util.List;

/**
 * Limits the pedals so that the car can always stop short of what is ahead in its lane.
 *
 * <p>The barrier is asked about the worst state that the pending commands can lead to. From a state
 * in its set, the new command meets the barrier's condition, so braking after it stops the car in
 * time. From any other the car brakes, which keeps that true if it was.
 *
 * <p>Use one for each drive, from one thread.
 */
public final class FollowingFilter {
  /** On a bend, the room is measured a little differently from tick to tick. */
  private static final double ROOM_TOLERANCE_M = 0.3;

  /** What is still entering the lane is left to the driver until it needs this much braking. */
  private static final double URGENT_MPS2 = 2;

  /** With this much more room than a stop takes, the barrier allows any pedal. */
  private static final double AMPLE_M = 20;

  private static final double AMPLE_S = 3;

  private static final double WALKING_MPS = 2;
  private static final double REACTION_S = 0.4;
  private static final double LEAST_GAP_M = 2;

  /**
   * The pedals to apply.
   *
   * @param barrier h at the foreseen state; NaN with nothing ahead
   * @param claim {@code PROVED} if the car will not hit what is ahead in its lane
   * @param emergency whether there is too little room, so that the brake is fully on
   */
  public record Result(
      double throttle, double brake, double barrier, ProofCoverage claim, boolean emergency) {
    /** The pedals of a car that has no such filter, and so no claim in traffic. */
    public static Result unfiltered(double throttle, double brake) {
      return new Result(throttle, brake, Double.NaN, ProofCoverage.NO_PROOF, false);
    }
  }

  private final PedalBounds pedals;
  private final SystemFilter filter;
  private final PendingCommands pending;
  private final SpeedWatch watch;
  private final Braking braking;
  private final double freeMps2;
  private final double tickS;
  private final boolean proved;
  private final double[] state = new double[2];
  private final double[] input = new double[1];
  private boolean begun;

  /** The room within which the car is known to be able to stop; infinite if none is. */
  private double securedM = Double.POSITIVE_INFINITY;

  /** For a car whose pedals are set every {@code tickS}. */
  public FollowingFilter(FollowingBarrier barrier, double tickS) {
    this.tickS = tickS;
    pedals = barrier.pedals();
    filter = new SystemFilter(barrier.function());
    pending = new PendingCommands(pedals.delayS(), tickS);
    watch = new SpeedWatch(pedals.slackMps(), tickS);
    braking = barrier.braking();
    freeMps2 = barrier.function().system().inputs().get(0).range().high();
    proved = barrier.function().proved() && tickS <= barrier.function().tickS() + 1e-9;
  }

  /** Takes one step. */
  public Result filter(
      double speedMps,
      double speedBoundMps,
      List<Obstacle> obstacles,
      double throttle,
      double brake) {
    double mostMps = Math.max(0, speedMps) + speedBoundMps;
    double excessMps2 = watch.excessMps2(speedMps - speedBoundMps);
    double wantedMps2 = pedals.mostMps2(speedMps, throttle, brake) + excessMps2;
    if (!begun) {
      begun = true;
      pending.fill(Math.max(0, wantedMps2));
    }
    double roomM = Double.POSITIVE_INFINITY;
    double mostRoomM = Double.POSITIVE_INFINITY;
    for (Obstacle obstacle : obstacles) {
      if (counts(obstacle, speedMps)) {
        roomM = Math.min(roomM, obstacle.leastRoomM());
        mostRoomM = Math.min(mostRoomM, obstacle.mostRoomM());
      }
    }
    double fromMps = mostMps + pedals.slackMps();
    ProofCoverage doubt = doubt(obstacles, fromMps);
    boolean clear = roomM == Double.POSITIVE_INFINITY;
    double allowedMps2 = clear ? wantedMps2 : allowedMps2(roomM, fromMps, wantedMps2);
    double barrier = clear ? Double.NaN : filter.value(state);

    boolean inSet = allowedMps2 > Double.NEGATIVE_INFINITY;
    securedM =
        inSet
            ? Math.min(roomM, FollowingBarrier.MOST_ROOM_M)
            : mostRoomM >= securedM - ROOM_TOLERANCE_M ? securedM : Double.POSITIVE_INFINITY;
    boolean emergency = securedM == Double.POSITIVE_INFINITY;
    securedM -= mostMps * tickS;

    double safeThrottle = throttle;
    double safeBrake = brake;
    allowedMps2 = Math.max(-braking.mps2(speedMps), allowedMps2);
    if (emergency || allowedMps2 < wantedMps2) {
      double pedal = emergency ? -1 : pedals.pedalFor(speedMps, allowedMps2 - excessMps2);
      safeThrottle = Math.min(throttle, Math.max(0, pedal));
      safeBrake = Math.max(brake, -pedal);
    }
    watch.advance(
        mostMps,
        pending.add(pedals.mostMps2(speedMps, safeThrottle, safeBrake) + excessMps2) - excessMps2);
    ProofCoverage claim =
        !proved
            ? ProofCoverage.NO_PROOF
            : emergency
                ? ProofCoverage.CUT_IN
                : excessMps2 > 0 && !clear ? ProofCoverage.MODEL_ERROR : doubt;
    return new Result(safeThrottle, safeBrake, barrier, claim, emergency);
  }

  private static boolean counts(Obstacle obstacle, double speedMps) {
    double closingMps = Math.max(0, speedMps - obstacle.speedMps());
    return switch (obstacle.place()) {
      case IN_LANE, UNSEEN -> true;
      case ENTERING ->
          closingMps * closingMps
              > 2 * URGENT_MPS2 * (obstacle.gapM() - LEAST_GAP_M - REACTION_S * closingMps);
      case DOUBTFUL, ALONGSIDE -> false;
    };
  }

  /** What the car does not brake for, or what braking cannot keep off, takes the claim away. */
  private ProofCoverage doubt(List<Obstacle> obstacles, double fromMps) {
    for (Obstacle obstacle : obstacles) {
      Obstacle.Place place = obstacle.place();
      if (place == Obstacle.Place.ALONGSIDE
          || (place == Obstacle.Place.IN_LANE && obstacle.oncoming())) {
        return ProofCoverage.CUT_IN;
      }
      if ((place == Obstacle.Place.DOUBTFUL || place == Obstacle.Place.ENTERING)
          && !leadsIntoSet(obstacle.leastRoomM(), fromMps, pending.lastMps2())) {
        return place == Obstacle.Place.DOUBTFUL ? ProofCoverage.ESTIMATE : ProofCoverage.CUT_IN;
      }
    }
    return ProofCoverage.PROVED;
  }

  /** The highest bound up to the wanted one that is safe; minus infinity outside the set. */
  private double allowedMps2(double roomM, double fromMps, double wantedMps2) {
    double heldMps2 = Math.min(wantedMps2, ceilingMps2(roomM, fromMps, pending.lastMps2()));
    if (heldMps2 <= pending.lastMps2()) {
      return heldMps2;
    }
    // A rise may act at once, and so leads to a worse state. What that state allows holds for any
    // smaller rise too.
    return Math.max(pending.lastMps2(), Math.min(heldMps2, ceilingMps2(roomM, fromMps, heldMps2)));
  }

  private double ceilingMps2(double roomM, double fromMps, double newMps2) {
    input[0] = freeMps2;
    if (!leadsIntoSet(roomM, fromMps, newMps2)
        || filter.filter(state, input) == SystemFilter.Status.INFEASIBLE) {
      return Double.NEGATIVE_INFINITY;
    }
    return input[0] - (braking.mps2(state[1]) - braking.restMps2());
  }

  private boolean leadsIntoSet(double roomM, double fromMps, double newMps2) {
    pending.foresee(fromMps, newMps2);
    // The set ends where the demonstrations do. To count less room than there is can do no harm.
    double ampleM =
        Math.min(
            FollowingBarrier.MOST_ROOM_M, AMPLE_M + AMPLE_S * fromMps + braking.stoppingM(fromMps));
    state[0] = Math.sqrt(Math.max(0, Math.min(roomM, ampleM) - pending.distanceM));
    state[1] = pending.speedMps;
    if (state[1] < WALKING_MPS && !filter.inSet(state)) {
      // Rest is an edge of the demonstrations, where the set may fray. What is safe for a faster
      // car is safe.
      state[1] = WALKING_MPS;
    }
    return filter.inSet(state);
  }
}
