# By radar: someone steps out from behind a parked van.
map: ../maps/motorway.xodr
route: {road: 1, lane: -3}
state: truth
radar: default
speed_kmh: 40
start: {speed_mps: 11}
nominal: sine
traffic:
  - {kind: van, ahead_m: 70, offset_m: 3}
  - kind: pedestrian
    ahead_m: 77
    offset_m: 3.5
    actions: [{within_m: [28, 45], offset_m: -6, across_mps: [1, 2]}]
duration_s: 20
episodes: 10
expect: {min_gap_m: 0.3, min_distance_m: 100, max_refuted_claims: 0}
