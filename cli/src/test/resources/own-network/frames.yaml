# The one road and weather that pytorch.onnx knows.
map: ../../../../../scenarios/maps/loop.xodr
route: {road: 1, lane: -1, length_m: 20}
weather: ClearNoon
collect:
  episodes: 800
  duration_s: 0.01
  frame_every: 1
  start: {s_m: anywhere, cross_track_m: [-0.85, 0.85], heading_error_rad: [-0.1, 0.1]}
