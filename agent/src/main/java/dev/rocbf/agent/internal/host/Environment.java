package dev.rocbf.agent.internal.host;

import dev.rocbf.agent.episode.Ending;
import dev.rocbf.agent.episode.Episode;
import dev.rocbf.agent.episode.internal.Sight;
import dev.rocbf.agent.pilot.Agent;
import dev.rocbf.agent.pilot.Command;
import dev.rocbf.agent.pilot.Decision;
import dev.rocbf.agent.pilot.Sensed;
import dev.rocbf.agent.sweep.internal.FreeStarts;
import dev.rocbf.agent.traffic.TrafficBridge;
import dev.rocbf.bridge.Bridge;
import dev.rocbf.bridge.SimulatorBridge;
import dev.rocbf.bridge.SimulatorException;
import dev.rocbf.core.BadInputException;
import dev.rocbf.core.camera.Frame;
import dev.rocbf.core.following.Obstacle;
import dev.rocbf.core.io.Csv;
import java.nio.ByteBuffer;
import java.util.function.Consumer;
import java.util.function.ToIntFunction;
import org.jspecify.annotations.Nullable;

/** One car of a Gymnasium environment, whose actions are the nominal steering. */
final class Environment {
  /** The numbers that {@link #writeRow} gives. The Python package reads them by position. */
  static final int COLUMNS = 17;

  private final CarPool pool;
  private final Consumer<String> warnings;
  private CarPool.@Nullable Car car;
  private @Nullable Bridge road;
  private @Nullable Episode episode;
  private @Nullable Sight sight;
  private @Nullable Decision decision;
  private @Nullable Ending ending;
  private double wantedTan;
  private double progress;

  Environment(CarPool pool, Consumer<String> warnings) {
    this.pool = pool;
    this.warnings = warnings;
  }

  /** Begins the episode that {@code rocbf drive} would with this seed. */
  void reset(long seed) {
    episode = null;
    if (car != null) {
      car.close();
      car = null;
    }
    CarPool.Car lent = pool.lend(seed);
    car = lent;
    Agent agent = lent.stage().agent();
    SimulatorBridge bridge = lent.bridge();
    try {
      episode =
          FreeStarts.drive(
              lent.stage()::plan,
              seed,
              plan -> {
                plan.track().warnings().forEach(warnings);
                Episode begun = Episode.begin(agent, bridge.vehicle(), plan);
                Bridge shared =
                    TrafficBridge.around(bridge, bridge.vehicle(), plan, agent.scenario());
                road = shared;
                sight = begun.sense(shared.reset(plan.placement()));
                return begun;
              });
    } catch (SimulatorException e) {
      throw disconnected(e);
    }
    decision = null;
    ending = null;
    progress = 0;
  }

  /** {@code speedShare} is of the cruising speed; NaN leaves the speed to the agent. */
  void step(double steerTan, double speedShare) {
    if (episode == null || sight == null || road == null || ending != null) {
      throw new BadInputException("no episode is under way; call reset() first");
    }
    wantedTan = steerTan;
    Sight before = sight;
    double cruiseMps = before.estimate().sensed().cruiseMps();
    decision =
        episode
            .step(
                Double.isNaN(speedShare)
                    ? Command.steering(steerTan)
                    : new Command(steerTan, speedShare * cruiseMps, null, null))
            .decision();
    boolean stopped = episode.ending() == Ending.STOPPED;
    try {
      sight = episode.sense(road.step(decision.control()));
    } catch (SimulatorException e) {
      throw disconnected(e);
    }
    progress =
        (sight.truth().sM() - before.truth().sM())
            / (cruiseMps * (sight.observation().timeS() - before.observation().timeS()));
    ending = stopped ? Ending.STOPPED : sight.ending();
  }

  /** Drops a simulator that has failed, so that the next reset connects afresh. */
  private SimulatorException disconnected(SimulatorException cause) {
    episode = null;
    car = null;
    try {
      pool.close();
    } catch (SimulatorException alsoFailed) {
      cause.addSuppressed(alsoFailed);
    }
    return cause;
  }

  /** This step's picture; null if there is none. */
  @Nullable Frame frame() {
    return sight == null ? null : sight.observation().frame();
  }

  /** Writes the observation, the reward and the info; {@code labels} numbers the words in them. */
  void writeRow(ByteBuffer out, ToIntFunction<String> labels) {
    if (sight == null) {
      throw new BadInputException("no episode is under way; call reset() first");
    }
    Sensed sensed = sight.estimate().sensed();
    double steerTan = decision == null ? 0 : decision.control().steerTan();
    double crossTrackM = sight.truth().crossTrackM();
    double centring = 1 - Math.abs(crossTrackM) / (sight.ground().laneWidthM() / 2);
    boolean failed =
        ending != null
            && ending != Ending.DURATION
            && ending != Ending.ROUTE_END
            && ending != Ending.SCENARIO_END;
    Obstacle lead = sight.estimate().surroundings().lead();
    out.putDouble(sensed.speedMps())
        .putDouble(sight.estimate().lane().crossTrackM())
        .putDouble(sensed.headingErrorRad())
        .putDouble(sensed.curvaturePerM())
        .putDouble(sensed.sharpestAheadPerM())
        .putDouble(steerTan)
        .putDouble(decision != null && centring > 0 ? centring : 0)
        .putDouble(failed ? 1 : 0)
        .putDouble(labels.applyAsInt(ending == null ? "" : Csv.cell(ending)))
        .putDouble(labels.applyAsInt(decision == null ? "" : decision.filterLabel()))
        .putDouble(sight.bodyClearanceM() >= 0 && ending != Ending.COLLISION ? 0 : 1)
        .putDouble(decision == null ? 0 : steerTan - wantedTan)
        .putDouble(sight.bodyClearanceM())
        .putDouble(crossTrackM)
        .putDouble(lead == null ? Double.POSITIVE_INFINITY : lead.gapM())
        .putDouble(lead == null ? sensed.speedMps() : lead.speedMps())
        .putDouble(progress);
  }
}
