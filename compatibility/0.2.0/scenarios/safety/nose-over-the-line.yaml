# The barrier alone keeps the rear axle in this lane, but not the nose.
map: maps/corner.xodr
route: {road: 1, lane: -1, s_m: 5}
state: truth
nominal: zero
duration_s: 22
expect: {min_body_clearance_m: 0}
