# From camera and radar: the car ahead stops, waits and moves off, while a lorry passes alongside.
map: ../maps/motorway.xodr
route: {road: 1, lane: -2}
speed_kmh: 50
start: {s_m: 300, speed_mps: 12}
nominal: pid
traffic:
  - ahead_m: [30, 40]
    speed_kmh: 45
    actions:
      - {at_s: 4, speed_kmh: 0, mps2: 2}
      - {at_s: 18, speed_kmh: 40}
  - {kind: truck, ahead_m: -30, lane: 1, speed_kmh: 50}
duration_s: 26
expect: {min_gap_m: 1, min_distance_m: 150, max_refuted_claims: 0}
