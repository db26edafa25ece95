# Random lanes of a town, junctions included, from the camera: any weather, any hostile steering.
map: Town01
route: {random: true, length_m: 160}
start: {cross_track_m: [-0.3, 0.3], heading_error_rad: [-0.05, 0.05], speed_mps: 0}
state: camera
sensors: typical
speed_kmh: 50
nominal: mixed
weather: random
duration_s: 120
expect: {max_abs_cross_track_m: null, min_body_clearance_m: 0, max_lane_invasions: 0, max_refuted_claims: 0}
