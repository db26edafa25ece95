"""The GNSS and the IMU, against the client's own projection and the car's own motion."""

import math
import re
import statistics

import carla
import pytest

from capture import tick_until
from harness import DEADLINE_S, MAPS

GNSS, IMU = "sensor.other.gnss", "sensor.other.imu"


def readings(world, arrivals, ticks):
    """The readings of the next frames."""
    tick_until(world, arrivals.qsize)
    for _ in range(ticks):
        frame = world.tick()
        while (reading := arrivals.get(timeout=DEADLINE_S)).frame < frame:
            pass
        yield reading


@pytest.mark.parametrize(
    "projection", ["+proj=tmerc +lat_0=0 +lon_0=0", "+lat_0=4.9e+1 +lon_0=-8.5", "+proj=utm"]
)
def test_gnss_agrees_with_the_clients_own_projection(client, world, projection):
    text = (MAPS / "bends.xodr").read_text()
    text = re.sub("(?<=<geoReference>).*(?=</geoReference>)", projection, text)
    generated = client.generate_opendrive_world(text, reset_settings=False)
    place = carla.Location(300, -120, 7)
    blueprint = generated.get_blueprint_library().find(GNSS)
    sensor = generated.spawn_actor(blueprint, carla.Transform(place))
    fixes = []
    sensor.listen(fixes.append)
    tick_until(generated, lambda: fixes)
    sensor.stop()
    expected = generated.get_map().transform_to_geolocation(place)
    assert (fixes[0].latitude, fixes[0].longitude, fixes[0].altitude) == pytest.approx(
        (expected.latitude, expected.longitude, expected.altitude), abs=1e-9
    )


def test_gnss_has_the_bias_and_noise_that_were_asked_for(world, car, listen):
    _, arrivals = listen(GNSS, carla.Transform(), car, noise_alt_bias=3, noise_alt_stddev=0.5)
    fixes = list(readings(world, arrivals, 200))
    heights = [fix.altitude - fix.transform.location.z for fix in fixes]
    assert statistics.mean(heights) == pytest.approx(3, abs=0.15)
    assert statistics.stdev(heights) == pytest.approx(0.5, abs=0.1)
    assert len({fix.latitude for fix in fixes}) == 1


def test_imu_at_rest_feels_gravity_and_faces_east(world, car, listen):
    mount = carla.Transform(rotation=carla.Rotation(pitch=30))
    _, arrivals = listen(IMU, mount, car, noise_gyro_bias_y=0.25)
    *_, reading = readings(world, arrivals, 20)
    force = reading.accelerometer
    assert (force.x, force.y, force.z) == pytest.approx((4.905, 0, 8.496), abs=0.01)
    assert (reading.gyroscope.y, reading.gyroscope.z) == pytest.approx((0.25, 0))
    assert reading.compass == pytest.approx(math.pi / 2)


def test_imu_in_a_turn_agrees_with_its_own_path(world, car, listen):
    _, arrivals = listen(IMU, carla.Transform(carla.Location(x=2)), car)
    car.apply_control(carla.VehicleControl(throttle=0.6, steer=-0.15))
    *_, first, middle, last = readings(world, arrivals, 50)
    a, b, c = (reading.transform.location for reading in (first, middle, last))
    along_x, along_y = (a.x - 2 * b.x + c.x) / 0.05**2, (a.y - 2 * b.y + c.y) / 0.05**2
    yaw = math.radians(middle.transform.rotation.yaw)
    right = along_y * math.cos(yaw) - along_x * math.sin(yaw)
    assert right < -0.3
    assert (middle.accelerometer.y + last.accelerometer.y) / 2 == pytest.approx(right, abs=0.1)
    assert middle.gyroscope.z == pytest.approx((last.compass - first.compass) / 0.1, abs=0.01)
    assert middle.compass == pytest.approx(yaw + math.pi / 2)


def test_sensor_tick_thins_the_readings(world, car, listen):
    _, arrivals = listen(IMU, carla.Transform(), car, sensor_tick=0.2)
    tick_until(world, lambda: arrivals.qsize() >= 3)
    frames = [arrivals.get().frame for _ in range(3)]
    assert [frames[1] - frames[0], frames[2] - frames[1]] == [4, 4]
