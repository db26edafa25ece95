# Mass, grip and steering gain are up to 10% off, and the estimate hides the danger.
map: ../maps/loop.xodr
route: {road: 1, lane: -1}
state: truth
start: {s_m: anywhere}
estimation_error: {type: worst, bound_m: 0.15}
nominal: mixed
stand_in:
  spread: {mass: 0.1, grip: 0.1, steering_gain: 0.1}
episodes: 20
expect: {min_distance_m: 200, max_lane_invasions: 0, max_refuted_claims: 0}
