# Bends of 13.5 m radius that reverse at once, with late commands.
map: maps/sbend.xodr
route: {road: 1, lane: -1, s_m: 5}
state: truth
nominal: sine
stand_in: {control_delay_ticks: 1}
duration_s: 22
expect: {min_body_clearance_m: 0}
