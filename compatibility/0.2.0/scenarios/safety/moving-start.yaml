# The car starts with its nose over the line, and has to come back.
map: maps/straight.xodr
route: {road: 1, lane: -1}
state: truth
nominal: {type: constant, steer_tan: -0.5}
start: {s_m: 20, cross_track_m: -0.131, heading_error_rad: -0.305, speed_mps: 7, speed_integral: -15}
duration_s: 4
