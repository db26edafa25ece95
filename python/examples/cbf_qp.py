"""A hand-made CBF-QP as the filter: rocbf evaluate ... --filter-program 'python3 cbf_qp.py'

Each edge of the lane has a barrier on a point ahead of the rear axle, which steering moves at once:

    y = c + lever sin(theta)        h = room - side y
    y' = v sin(theta) + lever v cos(theta) (u / wheelbase - curvature)

With one input, the quadratic program is a clamp to the inputs for which h' >= -alpha h.
"""

import json
import math
import sys

ALPHA_PER_S = 1.5
LEVER_S = 0.6
LEAST_LEVER_M = 3.5
MARGIN_M = 0.25

for line in sys.stdin:
    step = json.loads(line)
    speed_mps = max(0.5, step["speed_mps"])
    heading_rad = step["heading_error_rad"]
    lever_m = max(LEAST_LEVER_M, LEVER_S * speed_mps)
    room_m = (step["lane_width_m"] - step["body_width_m"]) / 2 - step["error_bound_m"] - MARGIN_M
    point_m = step["cross_track_m"] + lever_m * math.sin(heading_rad)
    lowest, highest = (
        step["wheelbase_m"]
        * (
            step["curvature_per_m"]
            + (ALPHA_PER_S * (side * max(0, room_m) - point_m) - speed_mps * math.sin(heading_rad))
            / (lever_m * speed_mps * math.cos(heading_rad))
        )
        for side in (-1, 1)
    )
    steer_tan = max(lowest, min(highest, step["nominal_steer_tan"]))
    print(json.dumps({"steer_tan": steer_tan}), flush=True)
