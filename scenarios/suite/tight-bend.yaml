# A bend of 13 m radius, which the filter has to steer alone.
map: ../maps/bends.xodr
route: {road: 1, lane: -1, s_m: 285, length_m: 70}
sensors: typical
expect: {max_lane_invasions: 0, max_infeasible_steps: 0, min_distance_m: 68, max_refuted_claims: 0}
