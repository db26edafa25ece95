# Commands arrive a tick late, and the steering still does not chatter.
map: ../maps/loop.xodr
route: {road: 1, lane: -1}
state: truth
nominal: constant
stand_in: {control_delay_ticks: 1}
duration_s: 75
expect: {max_lane_invasions: 0, max_infeasible_steps: 0, max_rms_steer_change_tan: 0.03, max_refuted_claims: 0}
