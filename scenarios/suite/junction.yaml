# A turn through a junction without markings.
map: ../maps/junction.xodr
route: {road: 3, lane: -1, s_m: 30}
sensors: typical
nominal: {type: constant, steer_tan: 0.5}
expect: {max_infeasible_steps: 0, min_distance_m: 100, max_lane_invasions: 0, max_refuted_claims: 0}
