package dev.rocbf.training.identify;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.rocbf.core.io.Json;
import dev.rocbf.core.io.Lines;
import dev.rocbf.core.model.Axes;
import dev.rocbf.core.model.ErrorBounds;
import dev.rocbf.core.model.Range;
import dev.rocbf.core.model.SpeedModel;
import dev.rocbf.core.model.VehicleModel;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * A fitted model of the car, how well it predicts data that it was not fitted on, and what the data
 * could not tell.
 *
 * @param model what the filter reasons with. It has no lag: its error bounds allow for that
 * @param steering the fuller response from which the model's gain and bounds were derived
 * @param standardErrors of the response's terms; zero for one that was left out
 * @param yawRatePerSpeedSteer yaw rate over speed and CARLA's steer, for a log that has that steer
 * @param shareOfIdealGain the model's gain over an ideal bicycle's, if the wheelbase was given
 * @param undetermined a sentence for each thing that the data do not determine
 */
@JsonInclude(JsonInclude.Include.NON_NULL)
public record Identification(
    VehicleModel model,
    SteeringResponse steering,
    SteeringResponse standardErrors,
    @Nullable PerSteer yawRatePerSpeedSteer,
    @Nullable Double shareOfIdealGain,
    Extent data,
    HeldOut heldOut,
    List<String> undetermined) {
  private static final String FORMAT = "rocbf-vehicle";
  private static final int VERSION = 1;

  /** Copies the list. */
  public Identification {
    undetermined = List.copyOf(undetermined);
  }

  /**
   * A gain for CARLA's steer, in 1/m.
   *
   * @param plain against each row's own steer, which reads low when the steering is quick
   * @param lagged against the steer as the fitted lag delays it
   */
  public record PerSteer(double plain, double lagged) {}

  /** The driving that shows the steering: the car moves, and its episode is under way. */
  public record Extent(int steps, double durationS, Range speedMps, Range steerTan) {}

  /**
   * How well a quantity is predicted.
   *
   * @param r2 the share of its variance that is explained
   * @param rmsError in its own unit
   */
  public record Score(double r2, double rmsError) {
    static Score of(double[] measured, double[] predicted) {
      double mean = Arrays.stream(measured).average().orElse(0);
      double squares = 0;
      double spread = 0;
      for (int i = 0; i < measured.length; i++) {
        squares += (measured[i] - predicted[i]) * (measured[i] - predicted[i]);
        spread += (measured[i] - mean) * (measured[i] - mean);
      }
      return new Score(
          spread == 0 ? 0 : 1 - squares / spread, Math.sqrt(squares / measured.length));
    }
  }

  /**
   * The fit on the stretches of driving that were held out.
   *
   * @param yawRateWithoutLag by the filter's own model
   * @param acceleration null if no speed model was fitted
   * @param withinBounds the share of steps on which the errors in c' and theta' are within dF and
   *     dG
   * @param gentleSteps the steps on which the steering moved no faster than dF allows for
   * @param gentleWithinBounds the same share among those
   */
  @JsonInclude(JsonInclude.Include.NON_NULL)
  public record HeldOut(
      int steps,
      Score yawRate,
      Score yawRateWithoutLag,
      @Nullable Score acceleration,
      double withinBounds,
      int gentleSteps,
      double gentleWithinBounds) {}

  /** Reads the model from a file that {@link #write} wrote. */
  public static VehicleModel readModel(Path file) {
    return Json.bind(
        Json.read(file, FORMAT, VERSION).path("model"), VehicleModel.class, file, "model");
  }

  /** Writes a model that was not fitted, such as the paper's, in the same format. */
  public static void writeModel(Path file, VehicleModel model) {
    Json.write(file, Json.document(FORMAT, VERSION).set("model", Json.tree(model)));
  }

  /** Writes this as JSON, atomically. */
  public void write(Path file) {
    Json.write(file, Json.document(FORMAT, VERSION).setAll((ObjectNode) Json.tree(this)));
  }

  /** Returns a report in a few lines. */
  public String describe() {
    Lines text = new Lines();
    text.add(
        "data       %d steps in motion, %.1f s, at %.1f to %.1f m/s, u from %.2f to %.2f",
        data.steps,
        data.durationS,
        data.speedMps.low(),
        data.speedMps.high(),
        data.steerTan.low(),
        data.steerTan.high());
    text.add(
        "steering   yaw rate = %.4f x speed x u, as an ideal bicycle with a wheelbase of %.2f m",
        model.curvaturePerSteer(), 1 / model.curvaturePerSteer());
    if (yawRatePerSpeedSteer != null) {
      text.add(
          "           yaw rate = %.3f x speed x steer by plain least squares, %.3f with the lag allowed for",
          yawRatePerSpeedSteer.plain, yawRatePerSpeedSteer.lagged);
    }
    if (shareOfIdealGain != null) {
      text.add(
          "           the car turns %.0f%% as much as its wheelbase and lock promise",
          100 * shareOfIdealGain);
    }
    text.add(
        "response   gain %.4f +- %.4f 1/m, delay %d rows",
        steering.curvaturePerSteer(), standardErrors.curvaturePerSteer(), steering.delayRows());
    addTerm(text, "lag", steering.lagS(), standardErrors.lagS(), "s");
    addTerm(
        text, "tyre lag", steering.tyreLagS2PerM(), standardErrors.tyreLagS2PerM(), "s per m/s");
    addTerm(
        text,
        "understeer",
        steering.understeerS2PerM2(),
        standardErrors.understeerS2PerM2(),
        "s2/m2");
    SpeedModel speed = model.speed();
    text.add(
        "speed      v' = %.4f v %+.4f v^2 %+.4f d %+.4f, d' = 3.6 v - %.2f",
        speed.linear(), speed.quadratic(), speed.integral(), speed.constant(), speed.targetKmh());
    ErrorBounds errors = model.errors();
    text.add(
        "bounds     on (v, d, c, theta) at %.1f m/s: dF = %s, dG = %s",
        errors.referenceSpeedMps(), tuple(errors.drift()), tuple(errors.input()));
    text.add(
        "held out   %d steps; %.1f%% within the bounds", heldOut.steps, 100 * heldOut.withinBounds);
    if (heldOut.gentleSteps > 0 && heldOut.gentleSteps < heldOut.steps) {
      text.add(
          "           %.1f%% of the %d on which the steering was no quicker than dF allows for (--steer-rate)",
          100 * heldOut.gentleWithinBounds, heldOut.gentleSteps);
    }
    text.add(
        "           yaw rate R2 %.3f, RMS error %.4f rad/s (without the lag: %.3f, %.4f)",
        heldOut.yawRate.r2,
        heldOut.yawRate.rmsError,
        heldOut.yawRateWithoutLag.r2,
        heldOut.yawRateWithoutLag.rmsError);
    if (heldOut.acceleration != null) {
      text.add(
          "           acceleration R2 %.3f, RMS error %.4f m/s2",
          heldOut.acceleration.r2, heldOut.acceleration.rmsError);
    }
    if (!undetermined.isEmpty()) {
      text.add("The data cannot determine:");
      undetermined.forEach(sentence -> text.add("  - %s", sentence));
    }
    return text.toString();
  }

  private static void addTerm(Lines text, String name, double value, double error, String unit) {
    if (value != 0) {
      text.add("           %s %.4f +- %.4f %s", name, value, error, unit);
    }
  }

  private static String tuple(Axes axes) {
    return String.format(
        Locale.ROOT,
        "(%.3f, %.3f, %.3f, %.3f)",
        axes.speed(),
        axes.speedIntegral(),
        axes.crossTrack(),
        axes.headingError());
  }
}
