# Demonstrations for the guard: short drives at every speed, with enough dither to work the tyres.
map: ../safety/maps/straight.xodr
route: {road: 1, lane: -1}
state: truth
filter: none
speed_kmh: 90
seed: 1
collect:
  episodes: 200
  duration_s: 4
  frame_every: 0
  dither_tan: 0.2
  start:
    s_m: 20
    cross_track_m: [-0.5, 0.5]
    heading_error_rad: [-0.02, 0.02]
    speed_mps: [2, 25]
