package dev.rocbf.training.verify;

import dev.rocbf.core.barrier.Envelope;
import dev.rocbf.core.model.Axes;
import dev.rocbf.core.model.LaneState;
import java.util.Locale;

/** A box of states. */
record Box(Interval speed, Interval speedIntegral, Interval crossTrack, Interval heading) {
  /** The given errors at every speed and speed integral of the envelope. */
  static Box over(Envelope envelope, Interval crossTrack, Interval heading) {
    return new Box(
        Interval.of(envelope.speedMps()),
        Interval.of(envelope.speedIntegral()),
        crossTrack,
        heading);
  }

  Interval side(int axis) {
    return switch (axis) {
      case Axes.SPEED -> speed;
      case Axes.SPEED_INTEGRAL -> speedIntegral;
      case Axes.CROSS_TRACK -> crossTrack;
      default -> heading;
    };
  }

  Box with(int axis, Interval side) {
    return new Box(
        axis == Axes.SPEED ? side : speed,
        axis == Axes.SPEED_INTEGRAL ? side : speedIntegral,
        axis == Axes.CROSS_TRACK ? side : crossTrack,
        axis == Axes.HEADING ? side : heading);
  }

  Box centre() {
    return new Box(
        Interval.of(speed.middle()),
        Interval.of(speedIntegral.middle()),
        Interval.of(crossTrack.middle()),
        Interval.of(heading.middle()));
  }

  LaneState centreState() {
    return new LaneState(
        speed.middle(), speedIntegral.middle(), crossTrack.middle(), heading.middle(), 0);
  }

  /** The axis whose side is longest once multiplied by its weight. */
  int widestAxis(double[] weights) {
    int widest = Axes.HEADING;
    for (int axis = 0; axis < Axes.COUNT; axis++) {
      if (side(axis).radius() * weights[axis] > side(widest).radius() * weights[widest]) {
        widest = axis;
      }
    }
    return widest;
  }

  String describe() {
    return String.format(
        Locale.ROOT,
        "v %.4g to %.4g m/s, d %.4g to %.4g, c %.5g to %.5g m, theta %.5g to %.5g rad",
        speed.low(),
        speed.high(),
        speedIntegral.low(),
        speedIntegral.high(),
        crossTrack.low(),
        crossTrack.high(),
        heading.low(),
        heading.high());
  }
}
