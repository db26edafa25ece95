package dev.rocbf.simulator;

import com.fasterxml.jackson.annotation.JsonCreator;
import com.fasterxml.jackson.annotation.JsonIgnore;
import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.rocbf.bridge.protocol.StandInExtensions;
import dev.rocbf.core.BadInputException;
import dev.rocbf.core.io.Json;
import dev.rocbf.simulator.car.CarParameters;
import dev.rocbf.simulator.car.Variation;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/**
 * A scenario's {@code stand_in} block.
 *
 * @param car the default car with the block's changes; {@link #forVehicle} gives another's
 * @param controlDelayTicks how many ticks late each command takes effect
 * @param carChanges the keys of {@code car} that were set; null for those that differ from the
 *     default car's
 */
public record StandInOptions(
    CarParameters car,
    Spread spread,
    int controlDelayTicks,
    List<CameraOutage> cameraOutages,
    @JsonIgnore @Nullable JsonNode carChanges) {
  /** The default car, the same in every episode, with no delay and a sound camera. */
  public static final StandInOptions DEFAULT =
      new StandInOptions(CarParameters.DEFAULT, new Spread(0, 0, 0), 0, List.of());

  private static final int MAX_DELAY_TICKS = 100;

  /**
   * How far the car varies between episodes: 0.1 draws a factor evenly from 0.9 to 1.1.
   *
   * @param fixed the factors of every episode, in place of a draw
   */
  public record Spread(
      double mass,
      double grip,
      double steeringGain,
      @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable Variation fixed) {
    /** A spread from which each episode draws. */
    public Spread(double mass, double grip, double steeringGain) {
      this(mass, grip, steeringGain, null);
    }

    /** Checks that every factor stays positive. */
    public Spread {
      for (double share : new double[] {mass, grip, steeringGain}) {
        if (!(share >= 0 && share <= 0.9)) {
          throw new BadInputException("a spread must be 0 to 0.9, not " + share);
        }
      }
      if (fixed != null) {
        for (double factor : new double[] {fixed.mass(), fixed.grip(), fixed.steeringGain()}) {
          if (!(factor >= 0.09 && factor <= 2)) {
            throw new BadInputException("a fixed factor must be 0.09 to 2, not " + factor);
          }
        }
      }
    }

    Variation draw(long seed) {
      if (fixed != null) {
        return fixed;
      }
      // Split, so as not to repeat the draws of a caller that uses the same seed for the start.
      SplittableRandom random = new SplittableRandom(seed).split();
      return new Variation(
          1 + mass * random.nextDouble(-1, 1),
          1 + grip * random.nextDouble(-1, 1),
          1 + steeringGain * random.nextDouble(-1, 1));
    }
  }

  /** Options whose car, under another blueprint, keeps all in which it differs from the default. */
  @JsonCreator
  public StandInOptions(
      @JsonProperty("car") CarParameters car,
      @JsonProperty("spread") Spread spread,
      @JsonProperty("control_delay_ticks") int controlDelayTicks,
      @JsonProperty("camera_outages") List<CameraOutage> cameraOutages) {
    this(car, spread, controlDelayTicks, cameraOutages, null);
  }

  /** Checks the delay. */
  public StandInOptions {
    if (controlDelayTicks < 0 || controlDelayTicks > MAX_DELAY_TICKS) {
      throw new BadInputException("control_delay_ticks must be 0 to " + MAX_DELAY_TICKS);
    }
    cameraOutages = List.copyOf(cameraOutages);
  }

  /** Reads the {@code stand_in} block of {@code file}, which may be missing or lack any key. */
  public static StandInOptions from(JsonNode block, Path file) {
    return bind(block, file, "stand_in");
  }

  /** Reads a JSON file that holds the keys of a {@code stand_in} block. */
  public static StandInOptions read(Path file) {
    return bind(Json.read(file), file, "");
  }

  /** Returns these options with the car of a CARLA blueprint, changed in the keys that were set. */
  public StandInOptions forVehicle(String blueprint) {
    return withCar(CarModels.of(blueprint, changes()));
  }

  /** Returns these options with another car. */
  public StandInOptions withCar(CarParameters other) {
    return new StandInOptions(other, spread, controlDelayTicks, cameraOutages);
  }

  /** Returns these options with another control delay. */
  public StandInOptions withControlDelay(int ticks) {
    return new StandInOptions(car, spread, ticks, cameraOutages, carChanges);
  }

  /** Returns the attributes that hand these options to a stand-in server; CARLA ignores them. */
  public Map<String, String> asVehicleAttributes() {
    ObjectNode block = (ObjectNode) Json.tree(this);
    JsonNode changes = changes();
    return changes.isEmpty() && block.equals(Json.tree(DEFAULT))
        ? Map.of()
        : Map.of(StandInExtensions.OPTIONS, Json.text(block.set("car", changes)));
  }

  private JsonNode changes() {
    if (carChanges != null) {
      return carChanges;
    }
    JsonNode usual = Json.tree(CarParameters.DEFAULT);
    ObjectNode changes = (ObjectNode) Json.tree(car);
    changes.properties().removeIf(key -> key.getValue().equals(usual.get(key.getKey())));
    return changes;
  }

  private static StandInOptions bind(JsonNode block, Path file, String place) {
    StandInOptions read = Json.overlay(DEFAULT, block, StandInOptions.class, file, place);
    return block.path("car").isEmpty()
        ? read
        : new StandInOptions(
            read.car,
            read.spread,
            read.controlDelayTicks,
            read.cameraOutages,
            block.path("car").deepCopy());
  }
}
