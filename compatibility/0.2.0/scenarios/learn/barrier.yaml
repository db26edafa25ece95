# Demonstrations for the vehicle model and the barrier: many short episodes from all over the lane.
map: [../maps/loop.xodr, ../maps/bends.xodr, {generate: 6}]
route: random
state: truth
filter: none
seed: 1
collect:
  episodes: 4000
  duration_s: 1.5
  frame_every: 0
  # A little noise on the steering makes its gain and lag measurable.
  dither_tan: 0.05
  gains: {proportional_per_m: 0.5, integral_per_m_s: 0, derivative_per_rad: 2}
  start:
    s_m: anywhere
    cross_track_m: [-0.85, 0.85]
    heading_error_rad: [-0.4, 0.4]
    speed_mps: [2.5, 7.5]
    speed_integral: [-22, 0]
