import csv
import warnings

import gymnasium
import numpy as np
import pytest
from conftest import run
from gymnasium.utils.env_checker import check_env

import rocbf

ID = "rocbf/LaneKeeping-v0"
SHORT = {"duration_s": 0.5}
RIGHT = np.array([0.5], np.float32)


def episode(env, action, seed):
    env.reset(seed=seed)
    steps = [env.step(action)]
    while not (steps[-1][2] or steps[-1][3]):
        steps.append(env.step(action))
    return steps


@pytest.mark.parametrize(
    "options",
    [{}, {"observation": "picture"}, {"scenario": rocbf.bundled("scenarios/demo.yaml")}],
    ids=["true state", "pictures", "the camera's estimates"],
)
def test_passes_gymnasiums_checker_with_no_warning(options):
    with gymnasium.make(ID, **options) as env, warnings.catch_warnings():
        warnings.simplefilter("error")
        check_env(env.unwrapped)


def test_a_seed_gives_the_episode_that_drive_does(tmp_path):
    scenario = rocbf.bundled("scenarios/robustness.yaml")
    changes = ["--set=duration_s=5", "--set=nominal={type: constant, steer_tan: 0.5}"]
    run("-m", "rocbf", "drive", scenario, "--seed=7", *changes, "--out", tmp_path)
    with open(tmp_path / "steps.csv") as file:
        rows = list(csv.DictReader(file))
    with gymnasium.make(ID, scenario=scenario, changes={"duration_s": 5}) as env:
        steps = episode(env, RIGHT, seed=7)
    assert len(steps) == len(rows) - 1 == 100
    for (observation, _, _, _, info), before, after in zip(steps, rows, rows[1:]):
        assert info["cross_track_m"] == pytest.approx(float(after["cross_track_m"]))
        assert observation[1] == pytest.approx(float(after["cross_track_estimate_m"]), abs=1e-6)
        assert info["correction"] == pytest.approx(float(before["steer_tan"]) - 0.5)
        assert info["filter_status"] == before["filter_status"]
    assert steps[-1][2:4] == (False, True)
    assert steps[-1][4]["ending"] == "duration"


def test_without_the_filter_the_car_leaves_its_lane_at_a_cost():
    with gymnasium.make(ID, filter=False) as env:
        steps = episode(env, RIGHT, seed=2)
        with pytest.raises(rocbf.BadInputError, match="reset"):
            env.step(RIGHT)
    infos = [step[4] for step in steps]
    assert [info["cost"] for info in infos] == [info["body_clearance_m"] < 0 for info in infos]
    assert (infos[0]["cost"], infos[-1]["cost"]) == (0, 1)
    assert {info["correction"] for info in infos} == {0}
    assert steps[-1][2:4] == (True, False)
    assert steps[0][1] > steps[-1][1] == 0


def test_behind_the_filter_the_same_steering_costs_nothing():
    with gymnasium.make(ID) as env:
        steps = episode(env, RIGHT, seed=2)
    assert sum(step[4]["cost"] for step in steps) == 0
    assert min(step[4]["correction"] for step in steps) < -0.4
    assert not steps[-1][2]


@pytest.mark.parametrize("observation", ["state", "picture"])
def test_the_vector_is_gymnasiums_own_vector_of_single_environments(observation):
    options = {"num_envs": 2, "observation": observation, "changes": SHORT}
    ours = gymnasium.make_vec(ID, **options)
    theirs = gymnasium.make_vec(ID, vectorization_mode="sync", **options)
    assert isinstance(ours, rocbf.LaneKeepingVectorEnv)
    ours.action_space.seed(1)
    np.testing.assert_equal(ours.reset(seed=3), theirs.reset(seed=3))
    for tick in range(30):
        actions = ours.action_space.sample()
        np.testing.assert_equal(ours.step(actions), theirs.step(actions))
        if tick == 3:
            masked = [
                env.reset(options={"reset_mask": np.array([False, True])})[0]
                for env in (ours, theirs)
            ]
            np.testing.assert_equal(*masked)
    ours.close()
    theirs.close()


def test_render_shows_the_picture_observation_in_rgb():
    with gymnasium.make(ID, observation="picture") as env:
        picture, _ = env.reset(seed=1)
    with gymnasium.make(ID, render_mode="rgb_array") as env:
        env.reset(seed=1)
        np.testing.assert_equal(env.render(), picture)
    red, _, blue = picture[0].mean(axis=0)
    assert blue > red, "the top row is sky"


def test_a_server_gives_the_same_episodes_as_the_stand_in_in_process(stand_in):
    with gymnasium.make(ID, changes=SHORT) as here:
        expected = [episode(here, RIGHT, seed) for seed in (1, 2)]
    with gymnasium.make(ID, changes=SHORT, server=stand_in.address) as there:
        np.testing.assert_equal([episode(there, RIGHT, seed) for seed in (1, 2)], expected)
        there.reset(seed=2)
        stand_in.close()
        with pytest.raises(rocbf.SimulatorError):
            there.step(RIGHT)


@pytest.mark.parametrize(
    ("options", "words"),
    [
        ({"scenario": "absent.yaml"}, "absent.yaml"),
        ({"changes": {"duraton_s": 1}}, "duration_s"),
        ({"changes": {"route.lane": -7}}, "lane -7"),
        ({"observation": "lidar"}, "lidar"),
    ],
)
def test_bad_input_is_named_when_the_environment_is_made(options, words):
    with pytest.raises(rocbf.BadInputError, match=words):
        gymnasium.make(ID, **options)


def test_a_bad_action_is_refused_and_the_episode_goes_on():
    with rocbf.LaneKeepingEnv() as env:
        with pytest.raises(rocbf.BadInputError, match="reset"):
            env.step(RIGHT)
        env.reset(seed=1)
        for action in [np.nan], [0, 1]:
            with pytest.raises(rocbf.BadInputError, match="one finite number"):
                env.step(action)
        assert env.step([1e30])[0] in env.observation_space
