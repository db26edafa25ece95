# Found by falsify on slalom.yaml. From a stop the car gains speed into a bend, which then needs more room than at the speed it had.
map: maps/slalom.xodr
route: {road: 1, lane: -1, s_m: 5}
state: truth
speed_kmh: 20
start: {s_m: 0.0, cross_track_m: 0.2144, heading_error_rad: 0.02, speed_mps: 5.5, speed_integral: 0.0}
nominal: {type: script, steer_tan: 1.0, script: {hold_s: 2.0, levels: [-0.0019, -1.0, 1.0, -1.0, -1.0, 0.8805, -0.1355, 0.0665, 0.8251, -0.7443, 0.4338], on_state: {size: 0.0, cross_track: -0.1657, drift: -1.0, bend: 1.0, offset: 0.7249}}}
estimation_error: {type: script, bound_m: 0.15, script: {hold_s: 2.0, levels: [1.0, -1.0, -0.7584, 1.0, 0.672, -1.0, -0.879, -0.3149, 0.5518, 0.0176, 0.3558], on_state: {size: 2.0, cross_track: -1.0, drift: -0.1031, bend: 0.1285, offset: -0.8752}}}
stand_in: {control_delay_ticks: 2, spread: {mass: 0.1, grip: 0.1, steering_gain: 0.1, fixed: {mass: 1.1, grip: 0.9, steering_gain: 0.9}}}
hard_braking: {at_s: 3.8439, for_s: 5.0, mps2: 6.0}
seed: 10
duration_s: 13
expect: {min_body_clearance_m: 0.1, max_lane_invasions: 0, max_refuted_claims: 0}
