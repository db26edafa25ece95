version: 1
map: straight.xodr
route: {road: 1, lane: -1, s_m: 10, length_m: 8}
start: {cross_track_m: 0.25, speed_mps: 5}
state: truth
nominal: pid
filter: none
camera: {width_px: 16, height_px: 8}
duration_s: 0.1
collect: {episodes: 2, duration_s: 0.1, frame_every: 3}
