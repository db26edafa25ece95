"""A car, as the official client spawns, drives, measures and destroys it."""

import math

import carla
import pytest
from pytest import approx

from capture import numbers, pose

WHEELBASE_M = 2.51
TRACK_M = 1.5


def tick(world, count):
    for _ in range(count):
        world.tick()


def test_a_spawned_car_has_its_attributes_and_falls_onto_the_road(world):
    blueprint = world.get_blueprint_library().find("vehicle.tesla.model3")
    blueprint.set_attribute("role_name", "hero")
    car = world.spawn_actor(blueprint, pose(30, -1.75, 2, yaw=180))
    assert isinstance(car, carla.Vehicle)
    assert (car.type_id, car.attributes["role_name"]) == ("vehicle.tesla.model3", "hero")
    assert numbers(car.bounding_box.extent) == approx([2.396, 1.0815, 0.744])
    assert numbers(car.bounding_box.location) == approx([0, 0, 0.744])
    tick(world, 4)
    assert numbers(car.get_acceleration()) == approx([0, 0, -9.81], abs=0.01)
    tick(world, 16)
    assert numbers(car.get_transform()) == approx([30, -1.75, 0, 0, 180, 0], abs=1e-3)
    assert [actor.id for actor in world.get_actors().filter("vehicle.*")] == [car.id]


def test_an_occupied_spot_is_refused(world, car):
    blueprint = world.get_blueprint_library().find("vehicle.audi.a2")
    with pytest.raises(RuntimeError, match="collision at spawn position"):
        world.spawn_actor(blueprint, pose(22, 1.75, 0))
    assert world.try_spawn_actor(blueprint, pose(22, 1.75, 0)) is None
    assert world.try_spawn_actor(blueprint, pose(26, 1.75, 0)) is not None


def test_every_field_of_a_control_comes_back(world, car):
    control = carla.VehicleControl(0.5, -0.25, 0.125, True, False, True, 3)
    car.apply_control(control)
    world.tick()
    assert car.get_control() == control


def test_steering_right_turns_towards_y_as_the_physics_data_says(world, car):
    car.set_target_velocity(carla.Vector3D(5, 0, 0))
    car.apply_control(carla.VehicleControl(steer=0.05))
    tick(world, 20)
    speed_mps = math.hypot(car.get_velocity().x, car.get_velocity().y)
    physics = car.get_physics_control()
    slow, fast = physics.steering_curve[:2]
    share = slow.y + (fast.y - slow.y) * 3.6 * speed_mps / fast.x
    angle_deg = 0.05 * physics.wheels[0].max_steer_angle * share
    assert car.get_wheel_steer_angle(carla.VehicleWheelLocation.FR_Wheel) == approx(angle_deg, 0.01)
    radius_m = WHEELBASE_M / math.tan(math.radians(angle_deg)) + TRACK_M / 2
    outer_deg = math.degrees(math.atan(WHEELBASE_M / (radius_m + TRACK_M / 2)))
    assert car.get_wheel_steer_angle(carla.VehicleWheelLocation.FL_Wheel) == approx(outer_deg, 0.01)
    ideal_degps = math.degrees(speed_mps / radius_m)
    assert car.get_angular_velocity().z == approx(ideal_degps, rel=0.03)
    assert car.get_location().y > 2
    assert 4 < car.get_transform().rotation.yaw < 7


def test_an_engine_at_rest_brakes_a_body_that_is_set_moving_but_not_one_that_is_held(world, car):
    car.apply_control(carla.VehicleControl(throttle=0.3, manual_gear_shift=True, gear=1))
    car.set_target_velocity(carla.Vector3D(5.5, 0, 0))
    tick(world, 4)
    assert car.get_velocity().x < 3
    car.apply_control(carla.VehicleControl(throttle=0.3, manual_gear_shift=True, gear=3))
    car.enable_constant_velocity(carla.Vector3D(5.5, 0, 0))
    tick(world, 12)
    car.disable_constant_velocity()
    tick(world, 4)
    assert car.get_velocity().x == approx(5.5, abs=0.1)


def test_lamps_are_off_until_they_are_switched_on(car):
    assert car.get_light_state() == carla.VehicleLightState.NONE
    car.set_light_state(carla.VehicleLightState.LowBeam)
    assert car.get_light_state() == carla.VehicleLightState.LowBeam


def test_velocities_and_acceleration_are_the_changes_between_snapshots(world, car):
    car.apply_control(carla.VehicleControl(throttle=0.7, steer=-0.1))
    tick(world, 30)
    before = world.get_snapshot().find(car.id)
    world.tick()
    after = world.get_snapshot().find(car.id)

    def rate(read):
        return [(b - a) / 0.05 for a, b in zip(numbers(read(before)), numbers(read(after)))]

    def mean(read):
        return [(a + b) / 2 for a, b in zip(numbers(read(before)), numbers(read(after)))]

    state = carla.ActorSnapshot
    assert after.get_velocity().x > 3
    assert rate(state.get_transform)[:3] == approx(mean(state.get_velocity), abs=0.01)
    assert rate(state.get_transform)[4] == approx(mean(state.get_angular_velocity)[2], abs=0.1)
    assert rate(state.get_velocity) == approx(numbers(after.get_acceleration()), abs=1e-3)


def test_a_teleport_without_physics_is_exact(world, car):
    car.set_simulate_physics(False)
    car.set_transform(pose(50, -2, 4, pitch=3, yaw=-120))
    tick(world, 2)
    assert numbers(car.get_transform()) == approx([50, -2, 4, 3, -120, 0])
    car.set_location(carla.Location(60, 1, 5))
    world.tick()
    assert numbers(car.get_transform()) == approx([60, 1, 5, 3, -120, 0])


def test_wheels_are_in_world_centimetres_front_left_first(car):
    physics = car.get_physics_control()
    assert physics.mass == 1300
    assert [(wheel.max_steer_angle, wheel.radius) for wheel in physics.wheels] == [
        (70, 32),
        (70, 32),
        (0, 32),
        (0, 32),
    ]
    assert [numbers(wheel.position) for wheel in physics.wheels] == [
        approx([x, y, 32], abs=0.5) for x in (2125, 1874) for y in (100, 250)
    ]


def test_physics_control_can_be_changed(world, car):
    physics = car.get_physics_control()
    wheels = physics.wheels
    wheels[0].max_steer_angle = wheels[1].max_steer_angle = 40
    physics.wheels = wheels
    physics.mass = 2000
    physics.steering_curve = [carla.Vector2D(0, 0.5), carla.Vector2D(100, 0.25)]
    car.apply_physics_control(physics)
    car.apply_control(carla.VehicleControl(steer=1))
    tick(world, 20)
    assert car.get_physics_control().mass == 2000
    assert car.get_wheel_steer_angle(carla.VehicleWheelLocation.FR_Wheel) == approx(20, abs=0.01)


def test_a_destroyed_car_leaves_the_world(world, car):
    car_id = car.id
    assert car.destroy()
    world.tick()
    assert not world.get_snapshot().has_actor(car_id)
    assert len(world.get_actors().filter("vehicle.*")) == 0
