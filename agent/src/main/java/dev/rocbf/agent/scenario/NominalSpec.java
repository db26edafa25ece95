package dev.rocbf.agent.scenario;

import com.fasterxml.jackson.annotation.JsonInclude;
import dev.rocbf.core.control.LateralPid;
import dev.rocbf.core.control.NominalController;
import dev.rocbf.core.model.LaneAhead;
import dev.rocbf.core.model.LaneState;
import java.util.EnumSet;
import java.util.List;
import java.util.Objects;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/**
 * The controller whose steering the filter has to make safe.
 *
 * @param steerTan the constant's value, and the amplitude of sine and random
 * @param periodS the sine's period, and the longest that random holds a value
 * @param gains of pid
 * @param ditherTan amplitude of random steering added to any type
 * @param script of the type script, in shares of {@code steerTan}
 */
public record NominalSpec(
    Type type,
    double steerTan,
    double periodS,
    LateralPid.Gains gains,
    double ditherTan,
    @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable Script script) {
  static final NominalSpec DEFAULT = new NominalSpec(Type.ZERO, 0.5, 4, LateralPid.Gains.EXPERT, 0);

  /** Long enough for the steering to follow, which makes its gain and lag measurable. */
  private static final double DITHER_HOLD_S = 0.5;

  /** Above this speed the dither shrinks, so that it pushes the car sideways no harder. */
  private static final double FULL_DITHER_MPS = 8;

  /** The kinds of controller. */
  public enum Type {
    /** Never steers, as in the paper. */
    ZERO,
    /** Steers the same all the time. */
    CONSTANT,
    /** The expert, on the estimated state. */
    PID,
    /** Weaves. */
    SINE,
    /** Jumps between random values. */
    RANDOM,
    /** One of those above, to either side, drawn for each episode. */
    MIXED,
    /** Follows a script, on the estimated state. */
    SCRIPT
  }

  /** A controller without a script. */
  public NominalSpec(
      Type type, double steerTan, double periodS, LateralPid.Gains gains, double ditherTan) {
    this(type, steerTan, periodS, gains, ditherTan, null);
  }

  /** Checks the ranges. */
  public NominalSpec {
    Script.requireOf(type == Type.SCRIPT, script);
    Check.between("steer_tan", steerTan, -10, 10);
    Check.between("period_s", periodS, 0.01, 3600);
    Check.between("dither_tan", ditherTan, 0, 1);
    Check.notNegative("proportional_per_m", gains.proportionalPerM());
    Check.notNegative("integral_per_m_s", gains.integralPerMS());
    Check.notNegative("derivative_per_rad", gains.derivativePerRad());
  }

  /** A controller for one episode. */
  public NominalController create(double wheelbaseM, SplittableRandom random) {
    NominalController plain = create(type, steerTan, wheelbaseM, random);
    if (ditherTan == 0) {
      return plain;
    }
    NominalController dither = new RandomSteering(ditherTan, DITHER_HOLD_S, random.split());
    return new NominalController() {
      @Override
      public double steerTan(double timeS, LaneState state) {
        return plain.steerTan(timeS, state) + dither.steerTan(timeS, state);
      }

      @Override
      public double steerTan(double timeS, LaneState state, LaneAhead lane) {
        double ratio = FULL_DITHER_MPS / Math.max(FULL_DITHER_MPS, state.speedMps());
        return plain.steerTan(timeS, state, lane) + ratio * ratio * dither.steerTan(timeS, state);
      }
    };
  }

  private NominalController create(
      Type chosen, double sizeTan, double wheelbaseM, SplittableRandom random) {
    return switch (chosen) {
      case ZERO -> (timeS, state) -> 0;
      case CONSTANT -> (timeS, state) -> sizeTan;
      case PID -> new LateralPid(gains, wheelbaseM);
      case SINE -> (timeS, state) -> sizeTan * Math.sin(2 * Math.PI * timeS / periodS);
      case RANDOM -> new RandomSteering(sizeTan, periodS, random.split());
      case SCRIPT -> (timeS, state) -> sizeTan * Objects.requireNonNull(script).at(timeS, state);
      case MIXED -> {
        List<Type> others = List.copyOf(EnumSet.range(Type.ZERO, Type.RANDOM));
        yield create(
            others.get(random.nextInt(others.size())),
            random.nextBoolean() ? sizeTan : -sizeTan,
            wheelbaseM,
            random);
      }
    };
  }
}
