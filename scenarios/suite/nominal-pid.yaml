# Two laps on true state under the pid controller.
map: ../maps/loop.xodr
route: {road: 1, lane: -1}
state: truth
nominal: pid
duration_s: 145
expect: {max_abs_cross_track_m: 0.15, max_infeasible_steps: 0, min_distance_m: 780, max_lane_invasions: 0, max_refuted_claims: 0}
