# Bends of 11 m radius, which are beyond the barrier's envelope.
map: maps/r10.xodr
route: {road: 1, lane: -1, s_m: 5}
state: truth
nominal: sine
duration_s: 22
expect: {min_body_clearance_m: 0}
