# Full throttle behind a car that brakes at up to 1 g and then locks its wheels, in bends,
# with late commands, hostile steering, an estimation error and a car up to 10% off.
map: ../maps/motorway.xodr
route: {road: 1, lane: -2}
state: truth
speed_kmh: 90
start: {s_m: [250, 800], cross_track_m: [-0.3, 0.3], speed_mps: [0, 20]}
nominal: sine
throttle: 1
estimation_error: {type: worst, bound_m: 0.15}
stand_in:
  control_delay_ticks: 2
  spread: {mass: 0.1, grip: 0.1, steering_gain: 0.1}
traffic:
  - ahead_m: [65, 80]
    offset_m: [-1.5, 1.5]
    speed_kmh: [0, 80]
    actions:
      - {at_s: [0, 12], speed_kmh: 0, mps2: [2, 9.81], abrupt: true}
      - {at_s: [12, 15], speed_kmh: [0, 50], mps2: 4}
      - {at_s: [15, 19], speed_kmh: 0, mps2: [2, 9.81], abrupt: true}
duration_s: 22
episodes: 20
expect: {min_gap_m: 1, max_lane_invasions: 0, max_refuted_claims: 0}
