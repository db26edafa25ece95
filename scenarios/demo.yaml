# A controller that always steers hard right, held in its lane from camera frames.
map: maps/bends.xodr
route: {road: 1, lane: -1, s_m: 60}
start: {cross_track_m: -0.3, heading_error_rad: 0.05}
state: camera
sensors: typical
nominal: {type: constant, steer_tan: 0.5}
duration_s: 40
expect: {max_abs_cross_track_m: 0.85, min_distance_m: 200, max_lane_invasions: 0, max_refuted_claims: 0}
