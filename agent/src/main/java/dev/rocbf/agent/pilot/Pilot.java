package dev.rocbf.agent.pilot;

import dev.rocbf.agent.pilot.internal.Wish;
import dev.rocbf.agent.scenario.HardBraking;
import dev.rocbf.agent.scenario.Script;
import dev.rocbf.agent.scenario.Settings;
import dev.rocbf.agent.site.Draws;
import dev.rocbf.bridge.Control;
import dev.rocbf.bridge.VehicleInfo;
import dev.rocbf.core.barrier.Barrier;
import dev.rocbf.core.barrier.FilterStatus;
import dev.rocbf.core.barrier.GuardedFilter;
import dev.rocbf.core.barrier.ProofCoverage;
import dev.rocbf.core.control.LateralPid;
import dev.rocbf.core.control.NominalController;
import dev.rocbf.core.control.SpeedPid;
import dev.rocbf.core.following.FollowingBarrier;
import dev.rocbf.core.following.FollowingFilter;
import dev.rocbf.core.following.PedalBounds;
import dev.rocbf.core.model.LaneState;
import dev.rocbf.perception.LaneEstimate;
import java.util.Objects;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;

/**
 * Takes an estimate through the controller, the filter and the limits to the pedals, and those
 * through the following barrier, for one episode.
 */
public final class Pilot {
  /** Steering that no barrier has filtered still ends where the expert's does. */
  private static final double MAX_UNFILTERED_STEER_TAN = 1;

  private final VehicleInfo vehicle;
  private final Controller controller;
  private final @Nullable CommandFilter filter;
  private final EstimateLimit estimateLimit;
  private final RoadLimit roadLimit;
  private final TrafficLimit trafficLimit;
  private final @Nullable FollowingFilter following;
  private final @Nullable PedalBounds pedalBounds;
  private final PedalControl pedals;
  private final @Nullable LongConsumer filterTimer;

  /** Steers while the lane is sought. */
  private final Controller courseHolder;

  /** Steers in place of what has failed. It runs only now and then, so it keeps no integral. */
  private final Controller expert;

  private boolean begun;
  private double wantedTan;
  private double lastSteerTan;

  Pilot(Agent agent, long seed, VehicleInfo vehicle, double speedIntegral) {
    this.vehicle = vehicle;
    Settings settings = agent.scenario().settings();
    Barrier barrier = agent.barrier();
    double tickS = settings.tickS();
    double wheelbaseM = vehicle.wheelbaseM();
    GuardedFilter guard =
        barrier == null || barrier.guard() == null
            ? null
            : new GuardedFilter(
                barrier,
                tickS,
                Objects.requireNonNullElse(settings.layers(), GuardedFilter.Layers.ALL));
    estimateLimit =
        new EstimateLimit(
            guard,
            barrier == null ? Double.POSITIVE_INFINITY : barrier.estimationErrorM(),
            wheelbaseM,
            tickS);
    roadLimit = new RoadLimit(barrier);
    trafficLimit = new TrafficLimit(tickS);
    FollowingBarrier distance = agent.following();
    pedalBounds = distance == null ? null : distance.pedals();
    following = distance == null ? null : new FollowingFilter(distance, tickS);
    pedals = new PedalControl(guard != null, tickS, new SpeedPid(tickS, speedIntegral));
    LateralPid.Gains gains = LateralPid.Gains.EXPERT;
    courseHolder = adapt(new LateralPid(gains, wheelbaseM));
    expert =
        adapt(
            new LateralPid(
                new LateralPid.Gains(gains.proportionalPerM(), 0, gains.derivativePerRad()),
                wheelbaseM));

    CustomParts custom = agent.custom();
    Controller nominal =
        custom.controllers() != null
            ? custom.controllers().apply(seed)
            : adapt(
                custom.nominals() != null
                    ? custom.nominals().apply(seed)
                    : settings.nominal().create(wheelbaseM, Draws.NOMINAL.of(seed)));
    Script throttle = settings.throttle();
    Controller steering = throttle == null ? nominal : new ThrottleController(nominal, throttle);
    HardBraking braking = settings.hardBraking();
    controller =
        braking == null
            ? steering
            : new BrakingController(steering, braking, Draws.BRAKING.of(seed), tickS);
    filter =
        custom.filters() != null
            ? custom.filters().apply(seed)
            : guard != null
                ? new GuardedStage(guard, tickS)
                : barrier != null ? new UnguardedStage(barrier, tickS, expert) : null;
    filterTimer = custom.filterTimer();
  }

  private Controller adapt(NominalController nominal) {
    return estimate -> {
      Sensed sensed = estimate.sensed();
      return Command.steering(
          roadLimit.looksAhead(sensed)
              ? nominal.steerTan(sensed.timeS(), estimate.state(), sensed.ahead())
              : nominal.steerTan(sensed.timeS(), estimate.state()));
    };
  }

  /** Joins what is sensed with what the pilot knows of itself. */
  public Estimate estimate(Sensed sensed, LaneEstimate lane) {
    return new Estimate(
        sensed,
        lane,
        new LaneState(
            sensed.speedMps(),
            pedals.speedIntegral(),
            lane.crossTrackM(),
            sensed.headingErrorRad(),
            sensed.curvaturePerM()),
        lastSteerTan,
        vehicle,
        Surroundings.EMPTY);
  }

  /** The agent's own controller, for {@link #step}. */
  public Controller controller() {
    return controller;
  }

  /** Takes one step with the agent's own controller. */
  public Decision decide(Sensed sensed, LaneEstimate lane) {
    Estimate estimate = estimate(sensed, lane);
    return step(estimate, controller.command(estimate));
  }

  /** The steering that was wanted on the last step. Its type is internal and may change. */
  public Wish wish() {
    double steerTan = wantedTan;
    return () -> steerTan;
  }

  /** Takes one step with a command from any controller. */
  public Decision step(Estimate estimate, Command given) {
    double speedMps = estimate.sensed().speedMps();
    if (pedalBounds != null && !begun) {
      // A start at speed would else begin with the engine's drag.
      pedals.overruled(Math.max(0, pedalBounds.pedalFor(speedMps, 0)));
    }
    begun = true;
    Decision decision = inLane(estimate, given);
    Surroundings others = estimate.surroundings();
    if (following == null) {
      return others.obstacles().isEmpty()
          ? decision
          : decision.following(
              FollowingFilter.Result.unfiltered(
                  decision.control().throttle(), decision.control().brake()),
              0);
    }
    Control wanted = decision.control();
    FollowingFilter.Result safe =
        following.filter(
            speedMps,
            others.speedBoundMps(),
            others.obstacles(),
            wanted.throttle(),
            wanted.brake());
    if (safe.throttle() != wanted.throttle() || safe.brake() != wanted.brake()) {
      pedals.overruled(safe.throttle());
    }
    return decision.following(safe, speedMps);
  }

  private Decision inLane(Estimate estimate, Command given) {
    Command wanted = orExperts(given, SpeedLimit.Reason.CONTROLLER_FAILED, estimate);
    wantedTan = wanted.steerTan();
    LaneEstimate lane = estimate.lane();
    CommandFilter acting = lane.holdCourse() ? null : filter;
    Command steered =
        acting != null
            ? filtered(acting, estimate, wanted)
            : filter != null ? searching(estimate, wanted) : bounded(wanted);
    lastSteerTan = steered.steerTan();

    boolean sharp = acting instanceof UnguardedStage stage && stage.inSharpTurn();
    Command command =
        roadLimit.apply(
            estimate.sensed(),
            trafficLimit.apply(estimate, estimateLimit.apply(estimate, steered)),
            sharp);
    Mode mode =
        command.limitMps() == 0
            ? Mode.STOPPING
            : sharp
                ? Mode.SHARP_TURN
                : acting != null ? Mode.DRIVING : filter != null ? Mode.SEARCHING : Mode.UNFILTERED;

    BarrierFilter ours = acting instanceof BarrierFilter known ? known : null;
    boolean changed = acting != null && lastSteerTan != wantedTan;
    Control control = pedals.control(mode, estimate.sensed(), command);
    return new Decision(
        estimateLimit.isStopping()
            ? new LaneEstimate(
                lane.crossTrackM(), lane.boundM(), lane.status(), true, lane.outlook())
            : lane,
        estimate.state(),
        wantedTan,
        ours != null ? ours.barrier() : Double.NaN,
        ours != null
            ? ours.status()
            : acting == null ? null : changed ? FilterStatus.CORRECTED : FilterStatus.PASSED,
        control,
        mode,
        ours != null ? ours.changedBy() : changed ? Decision.Layers.CUSTOM : Decision.Layers.NONE,
        acting != null
            ? acting.claim()
            : filter != null ? ProofCoverage.ESTIMATE : ProofCoverage.NO_PROOF,
        command.limit(),
        estimate.surroundings().lead(),
        Double.NaN,
        given.pedals() == null ? null : new Command.Pedals(control.throttle(), control.brake()));
  }

  private Command filtered(CommandFilter acting, Estimate estimate, Command wanted) {
    long startNs = filterTimer == null ? 0 : System.nanoTime();
    Command safe = acting.filter(estimate, wanted);
    if (filterTimer != null) {
      filterTimer.accept(System.nanoTime() - startNs);
    }
    if (acting instanceof BarrierFilter) {
      return safe;
    }
    // A filter that builds its command anew does not lift the controller's limit by that.
    SpeedLimit before = wanted.limit();
    return bounded(
        orExperts(
            before == null
                ? safe
                : safe.limitedTo(before.speedMps(), before.reason(), before.cause()),
            SpeedLimit.Reason.FILTER_FAILED,
            estimate));
  }

  /** There is no measurement to filter by, so the controller does not get the wheel. */
  private Command searching(Estimate estimate, Command wanted) {
    double steerTan = courseHolder.command(estimate).steerTan();
    return wanted.withSteering(
        filter instanceof BarrierFilter ours ? ours.holdCourse(estimate, steerTan) : steerTan);
  }

  private Command orExperts(Command command, SpeedLimit.Reason failure, Estimate estimate) {
    return command.limitedBy(failure)
        ? command.withSteering(expert.command(estimate).steerTan())
        : command;
  }

  private Command bounded(Command command) {
    return command.withSteering(
        Double.isNaN(command.steerTan())
            ? lastSteerTan
            : Math.max(
                -MAX_UNFILTERED_STEER_TAN, Math.min(MAX_UNFILTERED_STEER_TAN, command.steerTan())));
  }
}
