# With no map, the car picks its speed from the bends that it sees.
map: ../maps/bends.xodr
route: {road: 1, lane: -1, s_m: 60, length_m: 200}
state: vision
sensors: typical
speed_kmh: 50
nominal: constant
duration_s: 80
expect: {min_body_clearance_m: 0, min_distance_m: 195, max_lane_invasions: 0, max_refuted_claims: 0}
