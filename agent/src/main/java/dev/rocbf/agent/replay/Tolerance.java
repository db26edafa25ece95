package dev.rocbf.agent.replay;

import java.util.List;

/**
 * How far one column may be from its record. The network's arithmetic differs a little between
 * processors, so what depends on it gets more room when the run was driven from the camera.
 */
record Tolerance(String column, double onTruth, double onCamera) {
  private static final double ROUNDING = 1e-6;

  /** Every output, causes before their effects, so that the first difference is the telling one. */
  static final List<Tolerance> OUTPUTS =
      List.of(
          exact("route_s_m"),
          exact("cross_track_m"),
          exact("heading_error_rad"),
          exact("curvature_per_m"),
          exact("path_yaw_rate_radps"),
          exact("lane_cross_track_m"),
          exact("lane_width_m"),
          exact("lane_marked"),
          new Tolerance("speed_integral", ROUNDING, 1e-2),
          exact("perception_status"),
          new Tolerance("cross_track_estimate_m", ROUNDING, 1e-4),
          new Tolerance("error_bound_m", ROUNDING, 1e-4),
          new Tolerance("nominal_steer_tan", ROUNDING, 1e-4),
          new Tolerance("barrier", ROUNDING, 1e-4),
          new Tolerance("steer_tan", ROUNDING, 1e-3),
          exact("filter_status"),
          new Tolerance("throttle", ROUNDING, 1e-3),
          new Tolerance("brake", ROUNDING, 1e-3));

  private static Tolerance exact(String column) {
    return new Tolerance(column, ROUNDING, ROUNDING);
  }
}
