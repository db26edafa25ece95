# Drives on maps that training never sees, which show how the network's errors hang together.
map:
  - {generate: 130, first_seed: 5001, layout: junctions}
  - {generate: 130, first_seed: 5001, layout: town}
  - {generate: 40, first_seed: 5001, layout: splits}
  - {generate: 100, first_seed: 5001}
route: random
state: truth
filter: none
weather: random
speed_kmh: 30
seed: 200001
collect:
  episodes: 400
  duration_s: 8
  frame_every: 6
  dither_tan: 0.05
  start: {s_m: anywhere, cross_track_m: [-0.4, 0.4], heading_error_rad: [-0.05, 0.05], speed_mps: [4, 7]}
