# The Gymnasium environment's default: true state, from anywhere on two maps.
map: [maps/loop.xodr, maps/bends.xodr]
route: {road: 1, lane: -1}
start: {s_m: anywhere, cross_track_m: [-0.3, 0.3], heading_error_rad: [-0.05, 0.05], speed_mps: 5.5, speed_integral: -12}
state: truth
duration_s: 30
expect: {max_lane_invasions: 0, max_refuted_claims: 0}
