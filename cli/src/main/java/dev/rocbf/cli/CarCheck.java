package dev.rocbf.cli;

import dev.rocbf.agent.episode.Step;
import dev.rocbf.agent.sweep.internal.SetupWarnings;
import dev.rocbf.bridge.VehicleInfo;
import dev.rocbf.core.BadInputException;
import dev.rocbf.core.barrier.Barrier;
import dev.rocbf.core.control.SpeedPid;
import dev.rocbf.core.model.Axes;
import dev.rocbf.core.model.VehicleModel;
import dev.rocbf.training.demonstration.Demonstrations;
import dev.rocbf.training.demonstration.Sample;
import dev.rocbf.training.identify.Identification;
import dev.rocbf.training.identify.Identifier;
import dev.rocbf.training.identify.IdentifyOptions;
import dev.rocbf.training.identify.SteeringResponse;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A car's response, against a barrier's bounds. The gain and the lag are identified and then
 * compared, because a drive that stays in its lane never steers hard enough for a wrong gain to
 * break a bound.
 */
final class CarCheck {
  private static final String CHECK = "car";
  private static final double LEAST_SLIP_WITHIN_BOUND = 0.95;

  private final VehicleInfo vehicle;
  private final double tickS;
  private final List<List<Sample>> episodes = new ArrayList<>();

  CarCheck(VehicleInfo vehicle, double tickS) {
    this.vehicle = vehicle;
    this.tickS = tickS;
  }

  void add(Step step) {
    if (step.index() == 0) {
      episodes.add(new ArrayList<>());
    }
    if (!step.observation().collided()) {
      episodes
          .get(episodes.size() - 1)
          .add(
              new Sample(
                  step.observation().timeS(),
                  step.decision().state(),
                  step.decision().control().steerTan(),
                  true));
    }
  }

  Diagnosed diagnose(@Nullable Barrier barrier) {
    Identification car;
    try {
      car =
          Identifier.identify(
              new Demonstrations("the drives", episodes, true), IdentifyOptions.DEFAULT);
    } catch (BadInputException e) {
      return Diagnosed.warn(CHECK, "the drives show too little of its steering to judge");
    }
    double speedMps = SpeedPid.TARGET_MPS;
    SteeringResponse response = car.steering();
    double lagS =
        response.delayRows() * tickS + response.lagS() + response.tyreLagS2PerM() * speedMps;
    double gainPerM = car.model().curvaturePerSteer();
    if (barrier == null) {
      return Diagnosed.ok(
          CHECK,
          String.format(
              Locale.ROOT,
              "its steering gain is %.3f 1/m and its lag %.0f ms; there is no barrier to compare with",
              gainPerM,
              1000 * lagS));
    }
    VehicleModel model = barrier.specification().model();
    double turnPerSteer = speedMps * model.curvaturePerSteer() / model.errors().scaleAt(speedMps);
    double allowedGain = model.errors().input().headingError() / turnPerSteer;
    double allowedLagS =
        model.errors().drift().headingError()
            / (turnPerSteer * IdentifyOptions.DEFAULT.steerRatePerS());
    double gain = gainPerM / model.curvaturePerSteer();
    double slipWithin = slipWithinBound(model);
    boolean within =
        Math.abs(gain - 1) <= allowedGain
            && lagS <= allowedLagS
            && slipWithin >= LEAST_SLIP_WITHIN_BOUND;
    Optional<String> otherCar =
        barrier.vehicle() == null ? Optional.empty() : SetupWarnings.mismatch(barrier, vehicle);
    String found =
        String.format(
            Locale.ROOT,
            "%s the barrier's bounds: it turns %.2f times the model (allowed: %.2f to %.2f), lags %.0f ms (%.0f), and slips as allowed on %.0f%% of steps%s",
            within ? "within" : "outside",
            gain,
            1 - allowedGain,
            1 + allowedGain,
            1000 * lagS,
            1000 * allowedLagS,
            100 * slipWithin,
            otherCar.map(reason -> "; " + reason).orElse(""));
    return within && otherCar.isEmpty()
        ? Diagnosed.ok(CHECK, found)
        : Diagnosed.warn(CHECK, found, Remedy.RELEARN_BARRIER);
  }

  private double slipWithinBound(VehicleModel model) {
    int steps = 0;
    int within = 0;
    for (List<Sample> episode : episodes) {
      for (int row = 1; row < episode.size(); row++) {
        Sample from = episode.get(row - 1);
        double slipMps =
            model
                .residual(from.state(), from.steerTan(), episode.get(row).state(), tickS)
                .crossTrack();
        steps++;
        within +=
            model
                        .errors()
                        .usedShare(
                            new Axes(0, 0, slipMps, 0), from.state().speedMps(), from.steerTan())
                    <= 1
                ? 1
                : 0;
      }
    }
    return (double) within / steps;
  }
}
