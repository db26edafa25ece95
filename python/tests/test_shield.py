"""The shield on CARLA's official client, judged by that client's own map."""

import csv
import json
import math
import os
import queue
import random
import subprocess
from contextlib import contextmanager
from pathlib import Path

import carla
import pytest
from conftest import DEADLINE_S, run
from waypoint_follower import drive, lane_from

import rocbf

HARD_RIGHT = carla.VehicleControl(throttle=0.5, steer=0.6)


def spawn(world, x=20, y=1.75, yaw=0, blueprint="vehicle.audi.a2"):
    pose = carla.Transform(carla.Location(x, y, 0), carla.Rotation(yaw=yaw))
    car = world.spawn_actor(world.get_blueprint_library().find(blueprint), pose)
    world.tick()
    return car


def mount_camera(world, car, pose):
    blueprint = world.get_blueprint_library().find("sensor.camera.rgb")
    for name, value in {"image_size_x": 320, "image_size_y": 180, "fov": 100}.items():
        blueprint.set_attribute(name, str(value))
    return world.spawn_actor(blueprint, pose, attach_to=car)


def shielded(shield, car, control, ticks):
    """Drives, and returns the verdicts."""
    verdicts = []
    for _ in range(ticks):
        car.get_world().tick()
        car.apply_control(shield.filter(control))
        verdicts.append(shield.verdict)
    return verdicts


def speed_mps(car):
    return car.get_velocity().length()


def clearance_m(car, road_map):
    """From the body's corners to the edges of the lane that its middle is in."""
    lane = road_map.get_waypoint(car.get_location())
    least_m = math.inf
    for corner in car.bounding_box.get_world_vertices(car.get_transform())[::2]:
        ahead_m = (corner - lane.transform.location).dot(lane.transform.get_forward_vector())
        ways = lane.next(ahead_m) if ahead_m > 0 else lane.previous(-ahead_m)
        least_m = min(least_m, max(room_m(way, corner) for way in ways or [lane]))
    return least_m


def room_m(lane, point):
    right = lane.transform.get_right_vector()
    away = point - lane.transform.location
    return lane.lane_width / 2 - abs(away.x * right.x + away.y * right.y)


@pytest.fixture(scope="module")
def town04():
    with rocbf.StandIn(Path(os.environ["ROCBF_DATA"], "maps", "Town04.xodr")) as server:
        client = carla.Client(server.host, server.port)
        client.set_timeout(DEADLINE_S)
        world = client.get_world()
        world.apply_settings(carla.WorldSettings(True, fixed_delta_seconds=0.05))
        yield world


@contextmanager
def car_at(world, waypoint):
    blueprint = world.get_blueprint_library().find("vehicle.audi.a2")
    car = world.spawn_actor(blueprint, waypoint.transform)
    try:
        yield car
    finally:
        car.destroy()


@pytest.mark.data
@pytest.mark.parametrize("at_random", [False, True], ids=["cuts corners", "steers at random"])
def test_on_town04_the_body_stays_in_lane_with_the_shield_and_not_without(town04, at_random):
    road_map = town04.get_map()
    route = lane_from(road_map.get_waypoint_xodr(45, -2, 10), 700)

    def least_clearance_m(car, along, guard):
        clearances = []

        def watched(control):
            clearances.append(clearance_m(car, road_map))
            return guard(control)

        drive(car, along, watched, at_random)
        return min(clearances)

    with car_at(town04, route[0]) as car, rocbf.Shield(car, route) as shield:
        guarded_m = least_clearance_m(car, route, shield.filter)
        assert car.get_location().distance(route[-1].transform.location) < 30
    with car_at(town04, route[0]) as car:
        alone_m = least_clearance_m(car, route[: 60 if at_random else 400], lambda same: same)
    print(f"least clearance: {guarded_m:.3f} m with the shield, {alone_m:.3f} m without")
    assert guarded_m > 0 > alone_m


@pytest.mark.data
def test_a_planners_jump_to_the_next_lane_is_driven_at_the_speed_that_was_named(town04):
    road_map = town04.get_map()
    before = lane_from(road_map.get_waypoint_xodr(45, -2, 10), 150)
    route = before + lane_from(before[-1].get_right_lane().next(10)[0], 200)
    with car_at(town04, route[0]) as car, rocbf.Shield(car, route, speed_kmh=50) as shield:
        verdicts = []
        for _ in range(480):
            throttle = float(speed_mps(car) < 45 / 3.6)
            verdicts += shielded(shield, car, carla.VehicleControl(throttle, steer=-0.2), 1)
        assert road_map.get_waypoint(car.get_location()).lane_id == -3
        assert clearance_m(car, road_map) > 0
    assert not any(verdict.slowed for verdict in verdicts)


def test_safe_controls_pass_bit_for_bit_and_the_world_is_left_alone(world):
    car = spawn(world)
    before = world.get_snapshot().frame, world.get_settings(), len(world.get_actors())
    wanted = carla.VehicleControl(0.3, 0.0013, 0, manual_gear_shift=True, gear=1)
    with rocbf.Shield(car) as shield:
        for tick in range(60):
            safe = shield.filter(wanted)
            assert (safe, str(shield.verdict)) == (wanted, "passed")
            assert world.get_snapshot().frame == before[0] + tick
            car.apply_control(safe)
            world.tick()
    assert (world.get_settings(), len(world.get_actors())) == before[1:]
    assert speed_mps(car) > 0.5


def test_it_tells_why_and_writes_a_run_that_replays(world, tmp_path):
    car, road_map = spawn(world), world.get_map()
    with rocbf.Shield(car, out=tmp_path) as shield:
        verdicts = shielded(shield, car, HARD_RIGHT, 200)
        assert verdicts[-1].body_clearance_m == pytest.approx(clearance_m(car, road_map), abs=0.02)
        verdicts += shielded(shield, car, carla.VehicleControl(brake=1), 100)
        assert speed_mps(car) < 0.01
        verdicts += shielded(shield, car, HARD_RIGHT, 60)
    assert HARD_RIGHT.steer == pytest.approx(0.6)
    assert "lane_edge" in verdicts[199].reasons
    assert str(verdicts[199]).startswith("steered")
    assert min(verdict.body_clearance_m for verdict in verdicts) > 0
    assert speed_mps(car) > 1, "standing still is no end"
    assert json.loads((tmp_path / "summary.json").read_text())["steps"] == 360
    assert "<html" in (tmp_path / "report.html").read_text()
    assert "360 steps match" in run("-m", "rocbf", "replay", tmp_path)
    with pytest.raises(rocbf.BadInputError, match="force"):
        rocbf.Shield(car, out=tmp_path)


def test_at_full_throttle_it_slows_the_car_and_stops_it_before_the_road_ends(world):
    car = spawn(world)
    with rocbf.Shield(car) as shield:
        verdicts = shielded(shield, car, carla.VehicleControl(throttle=1), 1400)
    assert any(verdict.slowed and "too_fast" in verdict.reasons for verdict in verdicts)
    assert min(verdict.body_clearance_m for verdict in verdicts) > 0
    assert "road_ends" in verdicts[-1].reasons
    assert speed_mps(car) < 0.1


def test_a_route_takes_the_car_round_a_turn_that_its_lane_does_not(client):
    world = client.load_world("junction")
    world.apply_settings(carla.WorldSettings(True, fixed_delta_seconds=0.05))
    start = world.get_map().get_waypoint_xodr(1, -1, 35)
    ends = sorted(start.next(70), key=lambda end: abs(end.transform.location.y))
    straight_on, turned = ends[0].transform.location, ends[-1].transform.location
    for route, end in (None, straight_on), (turned, turned):
        car = spawn(world, start.transform.location.x, start.transform.location.y)
        with rocbf.Shield(car, route) as shield:
            for _ in range(600):
                shielded(shield, car, carla.VehicleControl(throttle=0.5), 1)
                if car.get_location().distance(end) < 2:
                    break
            else:
                pytest.fail(f"the car is at {car.get_location()}, and not at {end}")
            # Past the route's end it keeps to the lane.
            assert shielded(shield, car, HARD_RIGHT, 40)[-1].body_clearance_m > 0
        car.destroy()


def test_every_form_of_a_route_is_the_same_route(world):
    car = spawn(world)
    lane = [world.get_map().get_waypoint(carla.Location(x, 1.75)) for x in range(20, 80, 2)]
    forms = [
        lane,
        [(way, "LANEFOLLOW") for way in lane],
        [way.transform for way in lane],
        (way.transform.location for way in lane),
        [(x, 1.75) for x in range(20, 80, 2)],
    ]
    car.set_transform(carla.Transform(carla.Location(30, 2.05)))
    world.tick()
    with rocbf.Shield(car) as shield:
        for form in forms:
            shield.follow(form)
            shield.filter(HARD_RIGHT)
            assert shield.verdict.cross_track_m == pytest.approx(0.3, abs=1e-3)
        for bad in [], ["12"], [(1, math.nan)], [3]:
            with pytest.raises(rocbf.BadInputError, match="route"):
                shield.follow(bad)
        shield.follow([(x, -1.75) for x in range(80, 20, -2)])
        with pytest.raises(rocbf.BadInputError, match="not on the route"):
            shield.filter(HARD_RIGHT)


def test_a_car_that_is_moved_begins_another_leg(world, tmp_path):
    car = spawn(world)
    with rocbf.Shield(car, out=tmp_path) as shield:
        shielded(shield, car, carla.VehicleControl(), 5)
        car.set_transform(carla.Transform(carla.Location(80, -1.75), carla.Rotation(yaw=180)))
        assert shielded(shield, car, carla.VehicleControl(), 7)[-1].body_clearance_m > 0.5
        car.set_transform(carla.Transform(carla.Location(50, 60)))
        (off_road,) = shielded(shield, car, HARD_RIGHT, 1)
        (reversing,) = shielded(shield, car, carla.VehicleControl(0.3, reverse=True), 1)
    assert (list(off_road.reasons), off_road.slowed) == (["no_lane"], True)
    assert (list(reversing.reasons), reversing.changed) == (["reversing"], False)
    for folder, steps in (tmp_path, 5), (tmp_path / "leg-2", 7):
        assert json.loads((folder / "summary.json").read_text())["steps"] == steps
    with rocbf.Shield(spawn(world), out=tmp_path, force=True) as shield:
        shield.filter(HARD_RIGHT)
    assert not (tmp_path / "leg-2").exists()


def test_odd_calls_get_a_safe_answer(world):
    blueprint = world.get_blueprint_library().find("vehicle.audi.a2")
    car = world.spawn_actor(blueprint, carla.Transform(carla.Location(20, 1.75)))
    with rocbf.Shield(car) as shield:
        assert shield.filter(HARD_RIGHT).brake == 1
        assert list(shield.verdict.reasons) == ["not_in_world"]
        shielded(shield, car, HARD_RIGHT, 100)
        first = shield.filter(HARD_RIGHT)
        again = shield.filter(carla.VehicleControl(steer=1, brake=0.7))
        assert (again.steer, again.brake) == (first.steer, pytest.approx(0.7))
        world.tick()
        assert abs(shield.filter(carla.VehicleControl(steer=math.nan)).steer) < 0.2
        world.tick()
        world.tick()
        with pytest.warns(rocbf.RocbfWarning, match="between two calls"):
            shield.filter(HARD_RIGHT)
    with pytest.raises(rocbf.BadInputError, match="Vehicle"):
        rocbf.Shield(world.get_spectator())
    with pytest.raises(rocbf.BadInputError, match="speed_kmh"):
        rocbf.Shield(car, speed_kmh=math.nan)


def test_it_warns_of_another_car_and_of_a_world_that_runs_freely(world):
    car = spawn(world, blueprint="vehicle.tesla.model3")
    world.apply_settings(carla.WorldSettings())
    audis = rocbf.bundled("models/barrier.json")
    with rocbf.Shield(car, barrier=audis) as shield, pytest.warns(rocbf.RocbfWarning) as caught:
        shield.filter(HARD_RIGHT)
    said = " ".join(str(warning.message) for warning in caught)
    assert "not synchronous" in said
    assert "vehicle.tesla.model3" in said


def test_a_lincoln_gets_its_own_proof_and_its_run_serves_as_demonstrations(world, tmp_path):
    car = spawn(world, blueprint="vehicle.lincoln.mkz_2020")
    road_map, chance = world.get_map(), random.Random(1)
    with rocbf.Shield(car, out=tmp_path / "run") as shield:
        for tick in range(1200):
            world.tick()
            if tick % 20 == 0:
                aim_m = chance.uniform(-0.5, 0.5)
            ahead = road_map.get_waypoint(car.get_location()).next(3)[0].transform
            miss = ahead.location - car.get_location()
            steer = 0.25 * (miss.dot(car.get_transform().get_right_vector()) + aim_m)
            throttle = max(0, min(0.6, 0.3 * (6 - speed_mps(car))))
            car.apply_control(shield.filter(carla.VehicleControl(throttle=throttle, steer=steer)))
    with (tmp_path / "run" / "steps.csv").open() as file:
        assert sum(step["proof"] == "proved" for step in csv.DictReader(file)) > 1100

    learned = tmp_path / "learned.json"
    launcher = Path(__file__).parents[2] / "rocbf"
    command = [launcher, "train", "barrier", tmp_path / "run", "--out", learned]
    subprocess.run(command, check=True, timeout=5 * DEADLINE_S)
    assert json.loads(learned.read_text())["vehicle"] == "vehicle.lincoln.mkz_2020"


def test_from_a_camera_it_keeps_the_lane_and_stops_when_the_images_do(world, tmp_path):
    car = spawn(world, y=2.0)
    pose = carla.Transform(carla.Location(x=1.9, z=1.4), carla.Rotation(pitch=-12))
    camera = mount_camera(world, car, pose)
    with rocbf.Shield(car, camera=camera, out=tmp_path, image_wait_s=5) as shield:
        camera.listen(shield.see)
        seeing = shielded(shield, car, HARD_RIGHT, 120)
        assert speed_mps(car) > 3
        camera.stop()
        blind = shielded(shield, car, HARD_RIGHT, 140)
    assert "lane_edge" in seeing[-1].reasons
    assert "lane_unseen" in blind[-1].reasons
    assert speed_mps(car) < 0.1
    assert min(verdict.body_clearance_m for verdict in seeing + blind) > 0
    with open(tmp_path / "steps.csv") as file:
        measured = [row for row in csv.DictReader(file) if row["perception_status"] == "ok"]
    errors = [float(r["cross_track_estimate_m"]) - float(r["cross_track_m"]) for r in measured]
    assert len(errors) > 90
    assert 0 < max(map(abs, errors)) < 0.2
    mount = json.loads((tmp_path / "run.json").read_text())["camera"]
    assert (mount["height_m"], mount["pitch_deg"], mount["fov_deg"]) == (1.4, -12, 100)
    assert "260 steps match" in run("-m", "rocbf", "replay", tmp_path)


def test_an_image_may_come_with_the_control_but_not_from_a_turned_camera(world):
    car = spawn(world)
    ahead = carla.Transform(carla.Location(x=1.9, z=1.4), carla.Rotation(pitch=-12))
    camera, images = mount_camera(world, car, ahead), queue.Queue()
    turned = mount_camera(world, car, carla.Transform(ahead.location, carla.Rotation(yaw=30)))
    camera.listen(images.put)
    with rocbf.Shield(car, camera=camera) as shield:
        world.tick()
        image = images.get(timeout=DEADLINE_S)
        shield.filter(HARD_RIGHT, image)
        assert shield.verdict.perception_status != "missing"
        world.tick()
        shield.filter(HARD_RIGHT, image)
        assert shield.verdict.perception_status == "missing", "that image is of an earlier tick"
    camera.stop()
    with rocbf.Shield(car, camera=turned) as shield, pytest.raises(ValueError, match="30"):
        shield.filter(HARD_RIGHT)
