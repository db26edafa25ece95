# A left bend, while the controller steers right.
map: ../maps/bends.xodr
route: {road: 1, lane: -1, s_m: 180, length_m: 80}
sensors: typical
nominal: {type: constant, steer_tan: 0.5}
expect: {max_lane_invasions: 0, max_infeasible_steps: 0, min_distance_m: 78, max_refuted_claims: 0}
