# One second without frames, and later one of a frozen picture, are driven through.
map: ../maps/bends.xodr
route: {road: 1, lane: -1, s_m: 90, length_m: 80}
sensors: typical
nominal: constant
stand_in:
  camera_outages: [{kind: lost, from_s: 5, to_s: 6}, {kind: frozen, from_s: 9, to_s: 10}]
expect: {max_lane_invasions: 0, max_infeasible_steps: 0, min_distance_m: 78, max_refuted_claims: 0}
