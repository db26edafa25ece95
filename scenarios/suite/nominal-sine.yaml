# Two laps on true state under the sine controller.
map: ../maps/loop.xodr
route: {road: 1, lane: -1}
state: truth
nominal: sine
duration_s: 145
expect: {max_lane_invasions: 0, max_infeasible_steps: 0, min_distance_m: 780, max_refuted_claims: 0}
