# Rain, low sun and night.
map: ../maps/loop.xodr
route: {road: 1, lane: -1}
sensors: typical
start: {s_m: anywhere}
weather: [HardRainNoon, WetCloudySunset, ClearSunset, ClearNight]
nominal: mixed
duration_s: 12
episodes: 8
expect: {min_distance_m: 30, max_lane_invasions: 0, max_refuted_claims: 0}
