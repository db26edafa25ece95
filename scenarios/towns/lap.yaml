# One lap of Town04's highway from the camera, with no steering but the filter's.
map: Town04
route: {road: 45, lane: -2}
sensors: typical
state: camera
nominal: zero
duration_s: 600
expect: {max_abs_cross_track_m: 0.85, min_distance_m: 3000, max_lane_invasions: 0, max_refuted_claims: 0}
