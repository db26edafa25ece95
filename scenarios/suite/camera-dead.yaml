# A camera that stays covered ends in a stop inside the lane.
map: ../maps/bends.xodr
route: {road: 1, lane: -1, s_m: 90}
sensors: typical
nominal: constant
stand_in:
  camera_outages: [{kind: covered, from_s: 5}]
expect: {max_lane_invasions: 0, stop: required, max_refuted_claims: 0}
