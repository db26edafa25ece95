"""A Stanley controller: rocbf drive scenarios/demo.yaml --controller 'python3 stanley.py' ..."""

import json
import math
import sys

GAIN_PER_S = 1.5
SOFTENING_MPS = 1.0

for line in sys.stdin:
    step = json.loads(line)
    wheelbase_m = step["wheelbase_m"]
    bend_rad = wheelbase_m * step["curvature_per_m"]
    # rocbf gives the errors at the rear axle, and Stanley wants them at the front.
    heading_rad = step["heading_error_rad"] - bend_rad
    front_m = step["cross_track_m"] + wheelbase_m * math.sin(step["heading_error_rad"])
    steer_rad = -heading_rad - math.atan2(GAIN_PER_S * front_m, SOFTENING_MPS + step["speed_mps"])
    print(json.dumps({"steer_tan": math.tan(max(-0.7, min(0.7, steer_rad)))}), flush=True)
