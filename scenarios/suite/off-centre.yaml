# Starts from all over the region that the barrier is proved to hold.
map: ../maps/loop.xodr
route: {road: 1, lane: -1}
sensors: typical
start: {s_m: anywhere, cross_track_m: [-0.4, 0.4], heading_error_rad: [-0.15, 0.15]}
nominal: mixed
duration_s: 9
episodes: 8
expect: {min_distance_m: 20, max_lane_invasions: 0, max_refuted_claims: 0}
