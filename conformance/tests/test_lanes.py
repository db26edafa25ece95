"""Our reading of OpenDRIVE against CARLA's own, along every driving lane."""

import math
import os
import subprocess
from pathlib import Path

import carla
import pytest

from harness import DEADLINE_S, MAPS, ROOT, jdk_tool, rocbf

pytestmark = pytest.mark.once

OUTSIDE = ["Town01", "Town04", "Town06", "curves", "e6mini"]
OURS = ["bends", "junction", "loop"]


@pytest.fixture(scope="module")
def lane_centres():
    rocbf("--version")  # builds the jars
    command = [
        jdk_tool("java"),
        "-cp",
        (ROOT / "cli" / "target" / "classpath.txt").read_text().strip(),
        ROOT / "conformance" / "LaneCentres.java",
    ]
    return lambda path: subprocess.check_output([*command, path], text=True, timeout=DEADLINE_S)


@pytest.mark.parametrize(
    "name", [*(pytest.param(name, marks=pytest.mark.data) for name in OUTSIDE), *OURS]
)
def test_lane_centres_agree_to_2_cm_and_a_fifth_of_a_degree(name, lane_centres):
    path = (MAPS if name in OURS else Path(os.environ["ROCBF_DATA"], "maps")) / f"{name}.xodr"
    town = carla.Map(name, path.read_text())
    lanes, gaps_m, turns_deg = set(), [], []
    for line in lane_centres(path).splitlines():
        road, lane, s_m, x_m, y_m, z_m, yaw_deg, width_m = map(float, line.split())
        theirs = town.get_waypoint_xodr(int(road), int(lane), s_m)
        assert theirs.lane_type == carla.LaneType.Driving
        assert abs(theirs.lane_width - width_m) < 0.02
        at = theirs.transform.location
        gaps_m.append(math.dist((at.x, at.y, at.z), (x_m, y_m, z_m)))
        turns_deg.append(abs((theirs.transform.rotation.yaw - yaw_deg + 180) % 360 - 180))
        lanes.add((theirs.road_id, theirs.section_id, theirs.lane_id))
    print(
        f"{name}: {len(lanes)} lanes, {len(gaps_m)} points,"
        f" worst {1000 * max(gaps_m):.2f} mm and {max(turns_deg):.4f} degrees"
    )
    assert max(gaps_m) <= 0.02
    assert max(turns_deg) <= 0.2
    assert lanes >= {(p.road_id, p.section_id, p.lane_id) for p in town.generate_waypoints(0.25)}
