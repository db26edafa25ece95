"""Pictures and collisions, as the official client's callbacks receive them."""

import math

import carla
import pytest
from pytest import approx

from capture import numbers, of_frame, pose
from harness import DEADLINE_S

CAMERA = "sensor.camera.rgb"


def next_image(world, images):
    return of_frame(images, world.tick())


def colour_of(image, x, y, z):
    """The pixel that shows a point of the world, by the client's own matrix and CARLA's lens."""
    ahead, right, up, _ = (
        row[0] * x + row[1] * y + row[2] * z + row[3]
        for row in image.transform.get_inverse_matrix()
    )
    focal_px = image.width / (2 * math.tan(math.radians(image.fov) / 2))
    u = math.floor(image.width / 2 + focal_px * right / ahead)
    v = math.floor(image.height / 2 - focal_px * up / ahead)
    assert 0 <= u < image.width and 0 <= v < image.height
    return image[v * image.width + u]


def test_a_picture_has_its_ticks_frame_time_and_pose(world, car, listen):
    mount = pose(1, 0.25, 1.5, pitch=-15, yaw=10, roll=4)
    camera, images = listen(CAMERA, mount, car, image_size_x=64, image_size_y=40, fov=100)
    car.apply_control(carla.VehicleControl(throttle=0.8, steer=0.3))
    for _ in range(15):
        image = next_image(world, images)
    snapshot = world.get_snapshot()
    assert (image.frame, image.timestamp) == (snapshot.frame, snapshot.timestamp.elapsed_seconds)
    assert (image.width, image.height, image.fov) == (64, 40, 100)
    assert len(bytes(image.raw_data)) == 64 * 40 * 4
    assert numbers(image.transform) == numbers(camera.get_transform())
    parent, child = car.get_transform().get_matrix(), mount.get_matrix()
    assert car.get_transform().rotation.yaw > 5
    assert image.transform.get_matrix() == [
        approx([sum(row[k] * child[k][column] for k in range(4)) for column in range(4)], abs=1e-4)
        for row in parent
    ]


@pytest.mark.parametrize("angles", [dict(pitch=-20), dict(pitch=-25, yaw=12, roll=8)])
def test_pixels_show_the_maps_markings_where_the_client_projects_them(world, car, listen, angles):
    _, images = listen(
        CAMERA, pose(0, 0, 2.5, **angles), car, image_size_x=640, image_size_y=400, fov=110
    )
    image = next_image(world, images)
    for x in 27, 28, 29:
        asphalt = colour_of(image, x, 1.75, 0)
        assert max(asphalt.r, asphalt.g, asphalt.b) < 140
        assert abs(asphalt.r - asphalt.b) < 20
        white = colour_of(image, x, 7, 0)
        assert min(white.r, white.g, white.b) > 160
        for y in 6.7, 7.3:
            assert colour_of(image, x, y, 0).g < 140
        for y in -0.15, 0.15:
            yellow = colour_of(image, x, y, 0)
            assert min(yellow.r, yellow.g) > yellow.b + 50
    sky = colour_of(image, 120, 1.75, 22)
    assert sky.b > sky.r + 15


def test_weather_changes_the_picture(world, listen):
    _, images = listen(CAMERA, pose(20, 0, 2, pitch=-30), image_size_x=32, image_size_y=16)

    def brightness(weather):
        world.set_weather(weather)
        return sum(pixel.g for pixel in next_image(world, images))

    night = carla.WeatherParameters(sun_altitude_angle=-90)
    assert brightness(night) < brightness(carla.WeatherParameters.ClearNoon) * 0.7


def test_sensor_tick_skips_frames(world, listen):
    _, images = listen(CAMERA, pose(20, 0, 2), image_size_x=16, image_size_y=8, sensor_tick=0.15)
    for _ in range(9):
        world.tick()
    first, second, third = (images.get(timeout=DEADLINE_S).frame for _ in range(3))
    assert (second - first, third - second) == (3, 3)


def test_leaving_the_road_calls_the_collision_callback(world, car, listen):
    _, events = listen("sensor.other.collision", pose(0, 0, 0), car)
    car.apply_control(carla.VehicleControl(throttle=0.4, steer=0.15))
    seen = {}
    for _ in range(140):
        frame = world.tick()
        seen[frame] = (car.get_location().y, numbers(car.get_velocity()))
    event = events.get(timeout=DEADLINE_S)
    y_m, velocity = seen[event.frame]
    # The road's edge is at 8.5 m, and the rear axle is 1.26 m behind the origin.
    assert 8.5 < y_m < 10.1
    assert (event.actor.id, event.other_actor.id) == (car.id, 0)
    assert event.other_actor.type_id == "static.terrain"
    assert numbers(event.normal_impulse) == approx([-1300 * part for part in velocity], abs=0.1)


def test_a_collision_names_the_other_car(world, car, listen):
    blueprint = world.get_blueprint_library().find("vehicle.tesla.model3")
    other = world.spawn_actor(blueprint, pose(27, 1.75, 0))
    _, events = listen("sensor.other.collision", pose(0, 0, 0), car)
    car.apply_control(carla.VehicleControl(throttle=0.6))
    for _ in range(40):
        world.tick()
    hit = events.get(timeout=DEADLINE_S).other_actor
    assert (hit.id, hit.type_id) == (other.id, "vehicle.tesla.model3")


def test_the_clients_own_lane_invasion_sensor_works_on_our_snapshots(world, car, listen):
    _, events = listen("sensor.other.lane_invasion", pose(0, 0, 0), car)
    car.apply_control(carla.VehicleControl(throttle=0.5, steer=0.1))
    for _ in range(50):
        world.tick()
    (marking,) = events.get(timeout=DEADLINE_S).crossed_lane_markings
    assert marking.type == carla.LaneMarkingType.Broken
