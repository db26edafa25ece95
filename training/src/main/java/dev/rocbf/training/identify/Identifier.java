package dev.rocbf.training.identify;

import dev.rocbf.core.BadInputException;
import dev.rocbf.core.Progress;
import dev.rocbf.core.control.SpeedPid;
import dev.rocbf.core.model.Axes;
import dev.rocbf.core.model.ErrorBounds;
import dev.rocbf.core.model.Range;
import dev.rocbf.core.model.SpeedModel;
import dev.rocbf.core.model.VehicleModel;
import dev.rocbf.training.demonstration.Demonstrations;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/**
 * Fits a {@link VehicleModel} to recorded driving. One stretch in five is held out of every fit.
 *
 * <p>Each axis's bound covers the errors that remain once the lag is accounted for. Two allowances
 * are then added along theta: for the lag itself, while the steering moves at a stated rate, and
 * for a steering gain that differs from the recorded car's.
 */
public final class Identifier {
  private static final int LEAST_STEPS = 50;
  private static final int LEAST_HELD_OUT_STEPS = 5;

  /** With less driving than this, rare errors have not had the time to show. */
  private static final double SHORT_LOG_S = 120;

  private static final double FULL_STEER_TAN = 1;

  private final String source;
  private final IdentifyOptions options;
  private final List<Step> steps;
  private final int[] fitted;
  private final int[] heldOut;
  private final List<String> undetermined = new ArrayList<>();

  private Identifier(String source, List<Step> steps, IdentifyOptions options) {
    this.source = source;
    this.options = options;
    this.steps = steps;
    fitted = indices(step -> step.showsSteering() && !step.heldOut());
    heldOut = indices(step -> step.showsSteering() && step.heldOut());
    if (fitted.length < LEAST_STEPS || heldOut.length < LEAST_HELD_OUT_STEPS) {
      throw new BadInputException(
          source
              + ": only "
              + (fitted.length + heldOut.length)
              + " rows show the car moving at 1 m/s or more, half a second after an episode's start or any steering beyond "
              + options.maxSteerTan()
              + "; record at least 5 s and 100 rows of driving with some steering");
    }
  }

  /**
   * Identifies the car from run folders, tables of lane states or plain logs of poses.
   *
   * @throws BadInputException if the data are unreadable, too few or without steering
   */
  public static Identification identify(
      List<Path> data, IdentifyOptions options, Progress progress) {
    StepReader reader = new StepReader(options);
    try (Progress.Task task = progress.start("identifying the car", data.size() + 1L)) {
      for (Path path : data) {
        reader.add(path, progress);
        task.advance(1);
      }
      Identification result =
          new Identifier(Demonstrations.names(data), reader.steps(), options)
              .run(reader.normalisedSteer());
      task.advance(1);
      return result;
    }
  }

  /** Identifies the car from demonstrations that are already read. */
  public static Identification identify(Demonstrations demonstrations, IdentifyOptions options) {
    StepReader reader = new StepReader(options);
    reader.add(demonstrations);
    return new Identifier(demonstrations.source(), reader.steps(), options).run(false);
  }

  private Identification run(boolean normalisedSteer) {
    SteeringFit fit =
        SteeringFit.of(steps)
            .filter(found -> found.determines(SteeringFit.GAIN))
            .orElseThrow(
                () ->
                    new BadInputException(
                        source
                            + ": the car's turning does not follow its steering in these rows; record driving that steers both ways"));
    SteeringResponse response = fit.response();
    if (response.curvaturePerSteer() < 0) {
      throw new BadInputException(
          source
              + ": the car turns against its steering; steering and yaw must be positive to the same side, so negate one of them");
    }
    // One gain for all speeds, since that is what the filter's model has.
    double[] unitTurns =
        new SteeringResponse(1, response.lagS(), response.tyreLagS2PerM(), 0, response.delayRows())
            .turnsRadps(steps);
    double gain = slope(i -> unitTurns[i]);
    Optional<SpeedModel> speed = SpeedFit.of(steps);
    VehicleModel model =
        new VehicleModel(
            speed.orElse(SpeedModel.PAPER), gain, bounds(speed, response, gain, unitTurns));
    Identification.Extent extent = extent();
    noteLimits(fit, speed.isPresent(), extent);
    double[] errors = fit.standardErrors();
    return new Identification(
        model,
        response,
        new SteeringResponse(
            errors[SteeringFit.GAIN],
            errors[SteeringFit.LAG],
            errors[SteeringFit.TYRE_LAG],
            errors[SteeringFit.UNDERSTEER],
            0),
        normalisedSteer
            ? new Identification.PerSteer(
                perSteer(i -> steps.get(i).steerTan()),
                perSteer(i -> unitTurns[i] / steps.get(i).speedMps()))
            : null,
        options.wheelbaseM() > 0 ? gain * options.wheelbaseM() : null,
        extent,
        test(model, response, unitTurns, speed.isPresent()),
        undetermined);
  }

  private ErrorBounds bounds(
      Optional<SpeedModel> speed, SteeringResponse response, double gain, double[] unitTurns) {
    double referenceMps = SpeedPid.TARGET_MPS;
    int[] governed = indices(step -> SpeedFit.usable(step) && !step.heldOut());
    AxisBound v =
        speed
            .map(
                model ->
                    bound(
                        governed,
                        i ->
                            steps.get(i).accelerationMps2()
                                - model.acceleration(
                                    steps.get(i).speedMps(), steps.get(i).speedIntegral())))
            .orElse(AxisBound.PAPER);
    AxisBound d =
        speed
            .map(
                model ->
                    bound(
                        governed,
                        i ->
                            steps.get(i).integralRate()
                                - model.integralRate(steps.get(i).speedMps())))
            .orElse(AxisBound.PAPER);
    int[] inLane =
        Arrays.stream(fitted).filter(i -> !Double.isNaN(steps.get(i).slipMps())).toArray();
    if (inLane.length == 0) {
      undetermined.add(
          "the error in c': a log of poses has no lane to measure it against, so the paper's 0.1 stands in");
    }
    AxisBound c = inLane.length == 0 ? AxisBound.PAPER : bound(inLane, i -> steps.get(i).slipMps());
    AxisBound theta = bound(fitted, i -> steps.get(i).turnRadps() - gain * unitTurns[i]);
    double rowS =
        Arrays.stream(values(fitted, i -> steps.get(i).durationS())).average().orElseThrow();
    double turnPerSteer = referenceMps * gain;
    return new ErrorBounds(
        new Axes(
            v.drift(),
            d.drift(),
            c.drift(),
            theta.drift()
                + turnPerSteer * response.totalLagS(referenceMps, rowS) * options.steerRatePerS()),
        new Axes(
            v.input(),
            d.input(),
            c.input(),
            theta.input() + turnPerSteer * options.gainTolerance()),
        referenceMps);
  }

  private AxisBound bound(int[] rows, IntToDoubleFunction error) {
    return AxisBound.covering(
        values(rows, i -> error.applyAsDouble(i) * SpeedPid.TARGET_MPS / steps.get(i).speedMps()),
        values(rows, i -> steps.get(i).steerTan()),
        options.coverage());
  }

  private Identification.HeldOut test(
      VehicleModel model, SteeringResponse response, double[] unitTurns, boolean speedFitted) {
    double[] turns = response.turnsRadps(steps);
    double[] measured = values(heldOut, i -> steps.get(i).turnRadps());
    IntToDoubleFunction instant =
        i -> steps.get(i).speedMps() * model.curvaturePerSteer() * steps.get(i).steerTan();
    int within = 0;
    int gentle = 0;
    int gentleWithin = 0;
    for (int i : heldOut) {
      Step step = steps.get(i);
      Axes error =
          new Axes(
              0,
              0,
              Double.isNaN(step.slipMps()) ? 0 : step.slipMps(),
              step.turnRadps() - instant.applyAsDouble(i));
      int met = model.errors().usedShare(error, step.speedMps(), step.steerTan()) <= 1 ? 1 : 0;
      within += met;
      // Steering that moves at a steady rate leads the car by that rate times the lag.
      double leadTan = Math.abs(step.steerTan() - unitTurns[i] / step.speedMps());
      if (leadTan
          <= options.steerRatePerS() * response.totalLagS(step.speedMps(), step.durationS())) {
        gentle++;
        gentleWithin += met;
      }
    }
    int[] governed = indices(step -> SpeedFit.usable(step) && step.heldOut());
    return new Identification.HeldOut(
        heldOut.length,
        Identification.Score.of(measured, values(heldOut, i -> turns[i])),
        Identification.Score.of(measured, values(heldOut, instant)),
        speedFitted && governed.length > 0
            ? Identification.Score.of(
                values(governed, i -> steps.get(i).accelerationMps2()),
                values(
                    governed,
                    i ->
                        model
                            .speed()
                            .acceleration(steps.get(i).speedMps(), steps.get(i).speedIntegral())))
            : null,
        (double) within / heldOut.length,
        gentle,
        (double) gentleWithin / Math.max(1, gentle));
  }

  private Identification.Extent extent() {
    int[] rows = indices(Step::showsSteering);
    return new Identification.Extent(
        rows.length,
        Arrays.stream(values(rows, i -> steps.get(i).durationS())).sum(),
        span(values(rows, i -> steps.get(i).speedMps())),
        span(values(rows, i -> steps.get(i).steerTan())));
  }

  private void noteLimits(SteeringFit fit, boolean speedFitted, Identification.Extent extent) {
    if (!speedFitted) {
      undetermined.add(
          "the speed model: it needs the speed PID's integral d, varied apart from the speed, so the paper's constants and bounds stand in");
    }
    if (!fit.determines(SteeringFit.LAG)) {
      undetermined.add("the wheels' lag, apart from any delay in whole rows: it is taken as zero");
    }
    if (!fit.determines(SteeringFit.TYRE_LAG)) {
      undetermined.add(
          "the tyres' lag apart from the wheels': it needs quick steering at several speeds");
    }
    if (!fit.determines(SteeringFit.UNDERSTEER)) {
      undetermined.add("how the gain falls with speed: it is taken as constant");
    }
    if (extent.durationS() < SHORT_LOG_S) {
      undetermined.add(
          String.format(
              Locale.ROOT,
              "dependable bounds dF and dG: %.1f s of motion shows few of the rare errors; record %.0f s or more",
              extent.durationS(),
              SHORT_LOG_S));
    }
    double reach = Math.max(-extent.steerTan().low(), extent.steerTan().high());
    if (reach < FULL_STEER_TAN) {
      undetermined.add(
          String.format(
              Locale.ROOT, "the response beyond |u| = %.2f, which the filter may use", reach));
    }
  }

  /** The factor that best turns a regressor into the measured yaw rate. */
  private double slope(IntToDoubleFunction regressor) {
    double[] column = values(fitted, regressor);
    return LeastSquares.dot(column, values(fitted, i -> steps.get(i).turnRadps()))
        / LeastSquares.dot(column, column);
  }

  private double perSteer(IntToDoubleFunction steerTan) {
    return slope(
        i ->
            steps.get(i).speedMps()
                * Math.atan(steerTan.applyAsDouble(i))
                / Math.toRadians(options.lockDeg()));
  }

  private int[] indices(Predicate<Step> wanted) {
    return IntStream.range(0, steps.size()).filter(i -> wanted.test(steps.get(i))).toArray();
  }

  private static double[] values(int[] rows, IntToDoubleFunction value) {
    return Arrays.stream(rows).mapToDouble(value).toArray();
  }

  private static Range span(double[] values) {
    DoubleSummaryStatistics statistics = Arrays.stream(values).summaryStatistics();
    return new Range(statistics.getMin(), statistics.getMax());
  }
}
