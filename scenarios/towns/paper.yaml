# Demonstrations for the paper's presets, on its training course. Name it with --set route.waypoints=FILE.
# As the authors': many short drives from all over the state space, at the cruising speed.
map: Town06
route: {waypoints: town06-train.csv}
state: truth
filter: none
collect:
  episodes: 400
  duration_s: 1.5
  frame_every: 0
  start: {s_m: anywhere, cross_track_m: [-1.2, 1.2], heading_error_rad: [-0.4, 0.4], speed_mps: 5.56, speed_integral: -17}
