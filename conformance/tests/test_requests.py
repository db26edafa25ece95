"""Our client's requests against the official client's."""

import json
import subprocess
import sys

import pytest

from capture import RELEASE
from harness import DEADLINE_S, HOST, MAPS, ROOT, rocbf, sim
from tap import tapped, typed

FIXTURES = ROOT / "carla-bridge" / "src" / "test" / "resources" / "official"


def official_requests(folder):
    calls = json.loads((folder / f"{RELEASE}.json").read_text())["calls"]
    return {name: typed(bytes.fromhex(call["request"]))[3] for name, call in calls.items()}


def shape(value):
    """Drops the values. In a list of lists of one shape, such as attributes, the count goes too."""
    if isinstance(value, tuple):
        return value[0]
    items = [shape(item) for item in value]
    uniform = items and isinstance(items[0], list) and all(item == items[0] for item in items)
    return ["each", items[0]] if uniform else items


def test_the_java_tests_fixture_is_what_this_client_sends_today(tmp_path):
    capture = [sys.executable, ROOT / "conformance" / "capture.py", tmp_path]
    subprocess.run(capture, check=True, timeout=DEADLINE_S)
    assert official_requests(tmp_path) == official_requests(FIXTURES)


@pytest.fixture
def our_requests(tmp_path):
    """Every request of a drive on a map that is sent, and of one in a town loaded by name."""
    scenario = tmp_path / "drive.yaml"
    options = ("--carla-version", RELEASE, "--plain", "--maps", MAPS)
    with sim(*options) as server, tapped(server.port) as tap:
        for index, town in enumerate([MAPS / "bends.xodr", "loop"]):
            scenario.write_text(
                f"map: {json.dumps(str(town))}\nroute: {{road: 1, lane: -1, s_m: 5}}\n"
                "state: truth\nnominal: pid\nduration_s: 0.5\nstart: {speed_mps: 4}\n"
                "camera: {width_px: 16, height_px: 8}\n"
            )
            rocbf(
                "drive", scenario, "--server", f"{HOST}:{tap.port}", "--out", tmp_path / str(index)
            )
        return [(call.name, typed(call.request)[3]) for call in tap.exchanges()]


def test_the_fixture_covers_every_call_of_a_real_run_type_for_type(our_requests):
    official = official_requests(FIXTURES)
    assert {name for name, _ in our_requests} == set(official) - {"apply_physics_control"}
    for name, arguments in our_requests:
        if name == "get_actors_by_id":
            assert set(shape(arguments[1])) == set(shape(official[name][1]))
        elif name == "set_episode_settings" and arguments[1][2] == [("bool", False)]:
            # Restoring "no fixed delta", an optional that holds nothing.
            assert shape(arguments[1][3:]) == shape(official[name][1][3:])
        else:
            assert shape(arguments) == shape(official[name]), name
