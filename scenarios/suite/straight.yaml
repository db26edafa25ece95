# From rest on a straight, with a controller that does not steer.
map: ../maps/bends.xodr
route: {road: 1, lane: -1, length_m: 90}
sensors: typical
start: {cross_track_m: 0.2, heading_error_rad: 0.05}
expect: {max_lane_invasions: 0, max_infeasible_steps: 0, min_distance_m: 89, max_refuted_claims: 0}
