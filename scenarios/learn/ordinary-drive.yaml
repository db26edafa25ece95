# Five minutes on the loop, for a driver of your own: rocbf collect ... --controller 'COMMAND'
map: ../maps/loop.xodr
route: {road: 1, lane: -1}
state: truth
collect:
  episodes: 1
  duration_s: 300
  frame_every: 0
  start: {s_m: 0, cross_track_m: 0, heading_error_rad: 0, speed_mps: 5.5, speed_integral: -17}
