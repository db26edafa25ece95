package dev.rocbf.agent.scenario;

import com.fasterxml.jackson.annotation.JsonInclude;
import dev.rocbf.core.BadInputException;
import dev.rocbf.core.traffic.RoadUser;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * One other road user of a scenario. A key that is left out is null.
 *
 * @param aheadM from the car's nose to its tail at the start, along the route
 * @param lane how many lanes to the right of the route
 * @param offsetM how much further to the right
 * @param speedKmh negative for oncoming traffic
 */
@JsonInclude(JsonInclude.Include.NON_NULL)
public record TrafficSpec(
    RoadUser.Kind kind,
    Span aheadM,
    @Nullable Integer lane,
    @Nullable Span offsetM,
    @Nullable Span speedKmh,
    @Nullable Double lengthM,
    @Nullable Double widthM,
    @Nullable Double heightM,
    @Nullable List<Action> actions) {
  /**
   * A change of speed, of place across the road, or of both. It begins once the time has come and
   * the car is near enough.
   *
   * @param mps2 the rate at which the speed changes
   * @param abrupt whether the wheels lock near the end of it, as those of CARLA's cars do
   * @param acrossMps the highest sideways speed
   */
  @JsonInclude(JsonInclude.Include.NON_NULL)
  public record Action(
      @Nullable Span atS,
      @Nullable Span withinM,
      @Nullable Span speedKmh,
      @Nullable Span mps2,
      @Nullable Boolean abrupt,
      @Nullable Integer lane,
      @Nullable Span offsetM,
      @Nullable Span acrossMps) {
    /** Checks the ranges, and that it changes something. */
    public Action {
      Check.between("at_s", atS, 0, 1_000_000);
      Check.between("within_m", withinM, -1000, 100_000);
      checkMotion(lane, offsetM, speedKmh);
      Check.between("mps2", mps2, 0.01, 100);
      Check.between("across_mps", acrossMps, 0.01, 20);
      boolean across = lane != null || offsetM != null;
      if (speedKmh == null && !across) {
        throw new BadInputException("an action needs speed_kmh, lane or offset_m");
      }
      if ((speedKmh == null && (mps2 != null || abrupt != null))
          || (!across && acrossMps != null)) {
        throw new BadInputException(
            "mps2 and abrupt go with speed_kmh, and across_mps with lane or offset_m");
      }
    }
  }

  /** Checks the ranges. */
  public TrafficSpec {
    kind = Objects.requireNonNullElse(kind, RoadUser.Kind.CAR);
    if (aheadM == null) {
      throw new BadInputException("ahead_m is missing");
    }
    Check.between("ahead_m", aheadM, -100_000, 200_000);
    checkMotion(lane, offsetM, speedKmh);
    Check.between("length_m", lengthM, 0.1, 50);
    Check.between("width_m", widthM, 0.1, 50);
    Check.between("height_m", heightM, 0.1, 50);
    actions = actions == null ? null : List.copyOf(actions);
  }

  private static void checkMotion(
      @Nullable Integer lane, @Nullable Span offsetM, @Nullable Span speedKmh) {
    Check.between("lane", lane, -10, 10);
    Check.between("offset_m", offsetM, -50, 50);
    Check.between("speed_kmh", speedKmh, -250, 250);
  }

  /** Its box: that of its kind, but for the sides that are given. */
  public RoadUser.Size size() {
    RoadUser.Size usual = kind.usualSize();
    return new RoadUser.Size(
        Objects.requireNonNullElse(lengthM, usual.lengthM()),
        Objects.requireNonNullElse(widthM, usual.widthM()),
        Objects.requireNonNullElse(heightM, usual.heightM()));
  }
}
