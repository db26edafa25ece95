# Demonstrations for the paper's presets, on its training course. Name it with --set route.waypoints=FILE.
map: Town06
route: {waypoints: town06-train.csv}
state: truth
filter: none
collect:
  episodes: 60
  duration_s: 10
  frame_every: 0
  start: {s_m: anywhere, cross_track_m: [-1, 1], heading_error_rad: [-0.3, 0.3], speed_mps: 0, speed_integral: 0}
