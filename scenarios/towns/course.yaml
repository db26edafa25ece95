# One of the paper's courses in Town06, from the camera. Name it with --set route.waypoints=FILE.
map: Town06
route: {waypoints: town06-test.csv}
sensors: typical
start: {cross_track_m: [-0.4, 0.4], heading_error_rad: [-0.15, 0.15], speed_mps: 0}
state: camera
nominal: zero
weather: random
# A little more than a lap of the training loop.
duration_s: 90
expect: {max_abs_cross_track_m: 0.85, max_lane_invasions: 0, max_refuted_claims: 0}
