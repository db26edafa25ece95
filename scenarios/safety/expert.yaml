# The expert on roads that nothing was learned from, to count the steps on which it is corrected.
map: {generate: 20, first_seed: 100}
route: random
state: truth
nominal: pid
duration_s: 40
expect: {min_body_clearance_m: 0, max_lane_invasions: 0, max_refuted_claims: 0}
