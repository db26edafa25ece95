import csv
import json
import re
import shlex
import sys

import pytest
from conftest import EXAMPLES, run

import rocbf

STANLEY = "--controller=" + shlex.join([sys.executable, str(EXAMPLES / "stanley.py")])


def test_stanley_follows_the_bends_with_no_help_and_its_run_replays(tmp_path):
    scenario = rocbf.bundled("scenarios/demo.yaml")
    alone = ["--set=state=truth", "--filter=none", "--set=start.cross_track_m=0"]
    run("-m", "rocbf", "drive", scenario, *alone, STANLEY, "--out", tmp_path)
    assert json.loads((tmp_path / "summary.json").read_text())["max_abs_cross_track_m"] < 0.25
    assert "steps match" in run("-m", "rocbf", "replay", tmp_path, STANLEY)


@pytest.mark.parametrize("command", ["evaluate", "falsify"])
def test_stanley_is_scored_with_none_of_trainings_libraries(tmp_path, command):
    scenario = rocbf.bundled("scenarios/gymnasium.yaml")
    short = ["--set=duration_s=2", "--episodes=3", "--threads=1"]
    run("-m", "rocbf", command, scenario, *short, STANLEY, "--out", tmp_path)
    assert json.loads((tmp_path / "run.json").read_text())["custom_nominal"]


def test_the_follower_crosses_markings_only_without_the_shield(tmp_path):
    follower = EXAMPLES / "waypoint_follower.py", "--length-m=200"
    assert "lane markings crossed: 0" in run(*follower, "--out", tmp_path)
    assert (tmp_path / "report.html").exists()
    assert re.search("lane markings crossed: [1-9]", run(*follower, "--no-shield"))


@pytest.mark.torch
def test_ppo_leaves_its_lane_only_without_the_filter(tmp_path):
    said = run(EXAMPLES / "train_ppo.py", "--steps=4000", "--test-episodes=1", cwd=tmp_path)
    assert re.search("without the filter: [1-9]", said)
    assert "behind the filter: 0 lane departures in 4000 steps" in said
    assert (tmp_path / "departures.png").read_bytes().startswith(b"\x89PNG")


def test_a_filter_in_python_keeps_the_lane_and_is_compared_with_ours(tmp_path):
    program = "--filter-program=" + shlex.join([sys.executable, str(EXAMPLES / "cbf_qp.py")])
    scenario = rocbf.bundled("scenarios/gymnasium.yaml")
    hostile = ["--set=nominal=constant", "--set=duration_s=10", "--episodes=6", "--worst=0"]
    run("-m", "rocbf", "evaluate", scenario, *hostile, "--out", tmp_path / "ours")
    run("-m", "rocbf", "evaluate", scenario, *hostile, program, "--out", tmp_path / "qp")
    run("-m", "rocbf", "compare", tmp_path / "ours", tmp_path / "qp", "--out", tmp_path / "table")
    _, qp = csv.DictReader((tmp_path / "table/comparison.csv").read_text().splitlines())
    assert (qp["evaluation"], qp["departures"], qp["comparable"]) == ("qp", "0", "1")
    assert float(qp["changed_share"]) > 0.9
