# Every nominal controller against the worst estimation error, in a car that is not the one learned.
map: [maps/loop.xodr, maps/bends.xodr]
route: {road: 1, lane: -1}
start: {s_m: anywhere, cross_track_m: [-0.4, 0.4], heading_error_rad: [-0.08, 0.08]}
state: truth
estimation_error: {type: worst, bound_m: 0.2}
nominal: mixed
stand_in:
  spread: {mass: 0.1, grip: 0.1, steering_gain: 0.1}
duration_s: 30
expect: {max_lane_invasions: 0, max_refuted_claims: 0}
