# The episode that soak.py repeats: 1,000 ticks, steered from the camera.
map: ../scenarios/maps/loop.xodr
route: {road: 1, lane: -1}
start: {cross_track_m: [-0.3, 0.3]}
state: camera
nominal: pid
duration_s: 50
