# Random lanes of a town, junctions included, from the camera in every weather.
map: Town01
route: {random: true, length_m: 140}
start: {cross_track_m: [-0.4, 0.4], heading_error_rad: [-0.15, 0.15], speed_mps: 0}
state: camera
nominal: constant
weather: random
duration_s: 60
expect: {max_abs_cross_track_m: 0.85}
