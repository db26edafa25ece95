# Reversals every 10 m, with late commands, an estimation error, hard braking and a car up to 10% off.
map: maps/slalom.xodr
route: {road: 1, lane: -1, s_m: 5}
state: truth
speed_kmh: 20
start: {cross_track_m: [-0.3, 0.3], heading_error_rad: [-0.02, 0.02], speed_mps: 5.5}
nominal: sine
estimation_error: {type: worst, bound_m: 0.15}
stand_in:
  control_delay_ticks: 2
  spread: {mass: 0.1, grip: 0.1, steering_gain: 0.1}
hard_braking: {at_s: [0, 18], for_s: [0, 5], mps2: [3, 6]}
duration_s: 22
expect: {min_body_clearance_m: 0, max_lane_invasions: 0, max_refuted_claims: 0}
