# Pictures for the lane network: one from each of many starts, on generated roads in every weather.
map: {generate: 500}
route: random
state: truth
filter: none
weather: random
seed: 1
collect:
  episodes: 40000
  # Less than a tick: the next frame would be much the same picture.
  duration_s: 0.01
  frame_every: 1
  start:
    s_m: anywhere
    cross_track_m: [-1.0, 1.0]
    heading_error_rad: [-0.25, 0.25]
    speed_mps: [0, 7]
