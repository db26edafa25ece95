"""A driver for `collect --controller` that wanders about a line: driver.py LINE_M WANDER_M"""

import json
import math
import random
import sys

LOOK_AHEAD_M = 3.5

line_m, wander_m = map(float, sys.argv[1:])
chance = random.Random(1)
aim_m, until_s, last_s = line_m, 0.0, 0.0
for text in sys.stdin:
    step = json.loads(text)
    if not last_s <= step["time_s"] < until_s:
        aim_m = line_m + chance.uniform(-wander_m, wander_m)
        until_s = step["time_s"] + chance.uniform(0.5, 2.5)
    last_s = step["time_s"]
    off_m = step["cross_track_m"] - aim_m + 1.2 * LOOK_AHEAD_M * math.sin(step["heading_error_rad"])
    curvature_per_m = step["curvature_per_m"] - 2 * off_m / LOOK_AHEAD_M**2
    print(json.dumps({"steer_tan": step["wheelbase_m"] * curvature_per_m}), flush=True)
