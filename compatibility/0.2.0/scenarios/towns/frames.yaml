# Frames of a town that the bundled network has never seen, for 'rocbf calibrate --check'.
map: Town01
route: random
state: truth
filter: none
weather: random
seed: 100000
collect:
  episodes: 2000
  duration_s: 0.01
  frame_every: 1
  start:
    s_m: anywhere
    cross_track_m: [-0.85, 0.85]
    heading_error_rad: [-0.15, 0.15]
    speed_mps: [0, 7]
