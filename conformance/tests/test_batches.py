"""Batch commands, whose numbers differ from release to release."""

import carla
from pytest import approx

from capture import numbers, pose

command = carla.command


def test_each_spawn_has_its_own_result_and_follow_ups(client, world):
    blueprint = world.get_blueprint_library().find("vehicle.audi.a2")
    control = carla.VehicleControl(steer=0.5)
    first, blocked, third = client.apply_batch_sync(
        [
            command.SpawnActor(blueprint, pose(20, 1.75, 0)),
            command.SpawnActor(blueprint, pose(21, 1.75, 0)),
            command.SpawnActor(blueprint, pose(40, 1.75, 0)).then(
                command.ApplyVehicleControl(command.FutureActor, control)
            ),
        ],
        True,
    )
    assert not first.has_error()
    assert "collision" in blocked.error
    assert world.get_actor(first.actor_id).get_control().steer == 0
    assert world.get_actor(third.actor_id).get_control() == control
    assert world.get_actor(third.actor_id).get_location().x == approx(40)


def test_a_spawn_can_name_a_parent(client, world, car):
    blueprint = world.get_blueprint_library().find("sensor.other.collision")
    (result,) = client.apply_batch_sync([command.SpawnActor(blueprint, pose(1, 0, 2), car)], True)
    sensor = world.get_actor(result.actor_id)
    assert sensor.parent.id == car.id
    assert numbers(sensor.get_location()) == approx([21, 1.75, 2])


def test_motion_commands(client, world, car):
    results = client.apply_batch_sync(
        [
            command.SetSimulatePhysics(car, False),
            command.ApplyTransform(car, pose(50, 2, 1, yaw=10)),
            command.ApplyTargetVelocity(car, carla.Vector3D(3, 1, 0)),
            command.ApplyTargetAngularVelocity(car, carla.Vector3D(0, 0, 25)),
        ],
        True,
    )
    assert [(result.actor_id, result.error) for result in results] == [(car.id, "")] * 4
    assert numbers(car.get_transform()) == approx([50, 2, 1, 0, 10, 0])
    assert numbers(car.get_velocity()) == approx([3, 1, 0])
    assert numbers(car.get_angular_velocity()) == approx([0, 0, 25])


def test_a_batch_that_nobody_waits_for_runs_before_the_next_tick(client, world, car):
    client.apply_batch([command.DestroyActor(car)])
    world.tick()
    assert not world.get_snapshot().has_actor(car.id)


def test_what_cannot_be_done_fails_alone(client, car):
    results = client.apply_batch_sync(
        [
            command.DestroyActor(99999),
            command.ApplyImpulse(car, carla.Vector3D(1, 0, 0)),
            command.DestroyActor(car),
        ]
    )
    assert "not found" in results[0].error
    assert "does not offer" in results[1].error
    assert not results[2].has_error()
