"""The shield among other cars on CARLA's official client, judged by the collision sensor."""

import math

import carla
import gymnasium
import numpy as np
import pytest
from conftest import run
from gymnasium.utils.env_checker import check_env

import rocbf

# The middles of motorway.xodr's three lanes, which start along x.
LEFT, MIDDLE, RIGHT = 1.75, 5.25, 8.75
CARS = ["vehicle.audi.a2", "vehicle.tesla.model3", "vehicle.lincoln.mkz_2020"]


class Road:
    def __init__(self, world):
        self.world = world
        self.hits = []

    def spawn(self, x, y, blueprint=CARS[0]):
        pose = carla.Transform(carla.Location(x, y, 0))
        car = self.world.spawn_actor(self.world.get_blueprint_library().find(blueprint), pose)
        car.apply_control(carla.VehicleControl(brake=1))
        return car

    def ego(self, y=MIDDLE, blueprint=CARS[0]):
        car = self.spawn(40, y, blueprint)
        self.bumper = self.mount(car, "sensor.other.collision", carla.Transform())
        self.bumper.listen(self.hits.append)
        self.world.tick()
        return car

    def mount(self, car, name, pose):
        blueprint = self.world.get_blueprint_library().find(name)
        return self.world.spawn_actor(blueprint, pose, attach_to=car)

    def drive(self, car, shield, seconds, goal_y=lambda: None, each_tick=lambda tick: None):
        """Full throttle, steering for a line along x. Returns the verdicts."""
        verdicts, y = [], car.get_location().y
        for tick in range(20 * seconds):
            each_tick(tick)
            pose = car.get_transform()
            y = goal_y() or y
            bearing = math.atan2(y - pose.location.y, 6 + car.get_velocity().length())
            control = carla.VehicleControl(1, 0.5 * (bearing - math.radians(pose.rotation.yaw)))
            car.apply_control(shield.filter(control))
            verdicts.append(shield.verdict)
            self.world.tick()
        return verdicts


@pytest.fixture
def road(client):
    world = client.load_world("motorway")
    world.apply_settings(carla.WorldSettings(True, fixed_delta_seconds=0.05))
    made = Road(world)
    yield made
    made.bumper.stop()


def gap_m(behind, ahead):
    reach_m = behind.bounding_box.extent.x + ahead.bounding_box.extent.x
    return ahead.get_location().x - behind.get_location().x - reach_m


def reasons(verdicts):
    return {reason for verdict in verdicts for reason in verdict.reasons}


@pytest.mark.parametrize("blueprint", CARS)
def test_full_throttle_stops_short_of_a_parked_car(road, blueprint, tmp_path):
    parked = road.spawn(200, MIDDLE)
    car = road.ego(blueprint=blueprint)
    with rocbf.Shield(car, out=tmp_path) as shield:
        verdicts = road.drive(car, shield, 30)
    assert not road.hits
    assert 2 < gap_m(car, parked) < 6.5
    assert verdicts[-1].gap_m == pytest.approx(gap_m(car, parked), abs=0.05)
    assert "gap" in reasons(verdicts)
    assert "steps match" in run("-m", "rocbf", "replay", tmp_path)


def test_without_minding_traffic_it_hits_that_car(road):
    road.spawn(200, MIDDLE)
    car = road.ego()
    with rocbf.Shield(car, traffic=False) as shield:
        road.drive(car, shield, 16)
    assert road.hits


@pytest.mark.parametrize("by_radar", [False, True], ids=["world", "CARLA's default radar"])
def test_full_throttle_stays_behind_a_lead_that_brakes_and_passes_those_beside(road, by_radar):
    lead = road.spawn(60, MIDDLE)
    road.spawn(110, LEFT)
    road.spawn(130, RIGHT)
    car = road.ego()
    nose = carla.Transform(carla.Location(2, 0, 1))
    radar = road.mount(car, "sensor.other.radar", nose) if by_radar else None

    def lead_drives(tick):
        lead.apply_control(carla.VehicleControl(0.8 * (tick < 280), 0, float(tick >= 280)))

    with rocbf.Shield(car, radar=radar) as shield:
        if radar:
            radar.listen(shield.see)
        road.drive(car, shield, 26, each_tick=lead_drives)
        if radar:
            radar.stop()
    assert not road.hits
    assert lead.get_location().x > 170
    assert 1.5 < gap_m(car, lead) < 6.5


@pytest.mark.parametrize("blueprint", CARS)
@pytest.mark.parametrize("within_m", [50, 20, None], ids=["early", "late", "from rest"])
def test_a_driver_who_signals_gets_round_a_parked_car(road, within_m, blueprint):
    parked = road.spawn(150, MIDDLE, CARS[1])
    car = road.ego(blueprint=blueprint)
    with rocbf.Shield(car) as shield:
        if within_m is None:
            road.drive(car, shield, 25)

        def goal_y():
            if within_m is None or gap_m(car, parked) < within_m:
                car.set_light_state(carla.VehicleLightState.LeftBlinker)
                return LEFT

        road.drive(car, shield, 17 if within_m else 9, goal_y)
    assert not road.hits
    assert car.get_location().x > 175
    assert car.get_location().y == pytest.approx(LEFT, abs=0.6)


def test_a_call_changes_one_lane_and_a_driver_who_does_not_signal_keeps_his(road):
    car = road.ego(RIGHT)
    with rocbf.Shield(car) as shield:
        road.drive(car, shield, 5, lambda: LEFT)
        assert car.get_location().y > RIGHT - 0.9
        shield.signal("left")
        road.drive(car, shield, 9, lambda: LEFT)
        assert car.get_location().y == pytest.approx(MIDDLE, abs=0.9)
        with pytest.raises(rocbf.BadInputError, match="'left', 'right' or None"):
            shield.signal("up")


def test_a_change_is_refused_over_a_solid_line_and_into_a_taken_lane(road):
    road.spawn(44, MIDDLE)
    car = road.ego(RIGHT)
    with rocbf.Shield(car) as shield:
        shield.signal("left")
        assert "lane_taken" in reasons(road.drive(car, shield, 1, lambda: MIDDLE))
        shield.signal("right")
        assert "no_crossing" in reasons(road.drive(car, shield, 6, lambda: 12))
    assert not road.hits
    assert car.get_location().y == pytest.approx(RIGHT, abs=0.9)


def test_speed_as_an_action_is_rewarded_for_progress_and_costs_a_collision():
    options = {
        "scenario": rocbf.bundled("scenarios/traffic/queue.yaml"),
        "changes": {"state": "truth"},
        "speed": True,
    }

    def episode(pace, **more):
        with gymnasium.make("rocbf/LaneKeeping-v0", **options, **more) as env:
            state, steps = env.reset(seed=1)[0], []
            while not steps or not (steps[-1][2] or steps[-1][3]):
                steer = 2.6 * state[3] - 0.05 * state[1] - 0.6 * state[2]
                steps.append(env.step(np.array([steer, pace], np.float32)))
                state = steps[-1][0]
        return steps

    with gymnasium.make("rocbf/LaneKeeping-v0", **options) as env:
        check_env(env.unwrapped)
    guarded, alone, standing = episode(1), episode(1, filter=False), episode(-1)
    assert (alone[-1][4]["ending"], alone[-1][4]["cost"], alone[-1][2]) == ("collision", 1, True)
    assert not any(step[4]["cost"] for step in guarded)
    assert 2 < min(step[0][6] for step in guarded) < 6
    assert sum(step[1] for step in guarded) > 5 * sum(step[1] for step in standing) > 0
