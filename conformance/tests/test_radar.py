"""The radar as the official client decodes it, against the geometry of a parked car."""

import math

import carla
import pytest

from capture import tick_until
from harness import DEADLINE_S


def test_hits_lie_on_the_road_or_the_car_ahead_and_close_at_the_cars_speed(world, car, listen):
    world.tick()
    pose = car.get_transform()
    place = carla.Transform(pose.transform(carla.Location(30, 1, 0)), pose.rotation)
    other = world.spawn_actor(world.get_blueprint_library().find("vehicle.tesla.model3"), place)
    _, arrivals = listen("sensor.other.radar", carla.Transform(carla.Location(2, 0, 1)), car)
    tick_until(world, arrivals.qsize)
    car.enable_constant_velocity(carla.Vector3D(5, 0, 0))
    on_the_car = on_the_road = 0
    road = world.get_map()
    for tick in range(40):
        frame = world.tick()
        while (scan := arrivals.get(timeout=DEADLINE_S)).frame < frame:
            pass
        assert len(scan) <= 75
        speed_mps = math.hypot(car.get_velocity().x, car.get_velocity().y)
        for hit in scan if tick > 20 else []:
            level = math.cos(hit.altitude)
            ray = (
                level * math.cos(hit.azimuth),
                level * math.sin(hit.azimuth),
                math.sin(hit.altitude),
            )
            point = scan.transform.transform(carla.Location(*(hit.depth * part for part in ray)))
            assert max(abs(hit.azimuth), abs(hit.altitude)) <= math.radians(15)
            assert hit.velocity == pytest.approx(-speed_mps * ray[0], abs=0.4)
            box = other.bounding_box
            grown = carla.BoundingBox(box.location, box.extent + carla.Vector3D(0.02, 0.02, 0.02))
            if grown.contains(point, other.get_transform()):
                on_the_car += 1
            elif under := road.get_waypoint(carla.Location(point), project_to_road=False):
                on_the_road += 1
                assert point.z == pytest.approx(under.transform.location.z, abs=0.05)
            else:
                assert other.get_location().distance(carla.Location(point)) > 3
    assert on_the_car > 50
    assert on_the_road > 300
