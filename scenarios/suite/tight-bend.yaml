# A bend of 13 m radius, which the filter has to steer alone. It keeps the rear axle in, but not the nose.
map: ../maps/bends.xodr
route: {road: 1, lane: -1, s_m: 285, length_m: 70}
expect: {min_body_clearance_m: -0.15, max_infeasible_steps: 0, min_distance_m: 68}
