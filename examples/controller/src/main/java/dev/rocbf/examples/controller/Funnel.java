package dev.rocbf.examples.controller;

import dev.rocbf.agent.pilot.Command;
import dev.rocbf.agent.pilot.CommandFilter;
import dev.rocbf.agent.pilot.Estimate;
import dev.rocbf.core.model.LaneState;

/** A filter of your own: it keeps the steering within a funnel about a plain feedback law. */
public final class Funnel implements CommandFilter {
  private static final double LOOK_AHEAD_M = 5;
  private static final double HALF_WIDTH_TAN = 0.05;

  @Override
  public Command filter(Estimate estimate, Command wanted) {
    LaneState state = estimate.state();
    double missM = state.crossTrackM() + LOOK_AHEAD_M * Math.sin(state.headingErrorRad());
    double bendPerM = state.curvaturePerM() - 2 * missM / (LOOK_AHEAD_M * LOOK_AHEAD_M);
    double lawTan = estimate.vehicle().wheelbaseM() * bendPerM;
    double offTan = wanted.steerTan() - lawTan;
    return Math.abs(offTan) <= HALF_WIDTH_TAN
        ? wanted
        : wanted.withSteering(lawTan + Math.copySign(HALF_WIDTH_TAN, offTan));
  }
}
