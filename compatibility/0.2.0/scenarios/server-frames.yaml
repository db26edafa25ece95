# Pictures from a server, to calibrate or fine-tune the network on. doctor prints the command.
map: Town04
route: random
state: truth
filter: none
weather: random
seed: 1001
collect:
  # Each start costs a server 3 s of simulated time, so an episode gives several pictures.
  episodes: 1000
  duration_s: 1.5
  frame_every: 6
  dither_tan: 0.05
  start:
    cross_track_m: [-0.9, 0.9]
    heading_error_rad: [-0.2, 0.2]
    speed_mps: [3, 7]
