# The same driver at every speed up to 90 km/h. What it cannot recover from is left out, so the set narrows.
map: ../safety/maps/straight.xodr
route: {road: 1, lane: -1}
state: truth
filter: none
speed_kmh: 90
seed: 1
collect:
  episodes: 2500
  duration_s: 1
  frame_every: 0
  start:
    s_m: 20
    cross_track_m: [-0.85, 0.85]
    heading_error_rad: [-0.3, 0.3]
    speed_mps: [8, 25]
