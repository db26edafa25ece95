# Found by falsify on slalom.yaml. The car stops in a bend, and moves off hard with its wheels turned the wrong way.
map: maps/slalom.xodr
route: {road: 1, lane: -1, s_m: 5}
state: truth
speed_kmh: 20
start: {s_m: 0.0, cross_track_m: -0.2156, heading_error_rad: 0.0038, speed_mps: 5.5, speed_integral: 0.0}
nominal: {type: script, steer_tan: 1.0, script: {hold_s: 0.5, levels: [-1.0, -1.0, -0.8369, 1.0, 0.9059, -0.67], on_state: {size: 0.0, cross_track: -0.4987, drift: 1.0, bend: -0.9195, offset: -0.2081}}}
estimation_error: {type: script, bound_m: 0.15, script: {hold_s: 0.5, levels: [-0.1369, 0.7086, 0.5863, -1.0, -1.0, 0.6522], on_state: {size: 1.3834, cross_track: 0.034, drift: -1.0, bend: 1.0, offset: 0.0662}}}
stand_in: {control_delay_ticks: 2, spread: {mass: 0.1, grip: 0.1, steering_gain: 0.1, fixed: {mass: 0.9982, grip: 1.1, steering_gain: 0.9}}}
hard_braking: {at_s: 7.1001, for_s: 1.9762, mps2: 4.9316}
seed: 1
duration_s: 13
expect: {min_body_clearance_m: 0.1, max_lane_invasions: 0, max_refuted_claims: 0}
