"""The official client's view of the world, its settings, maps and weather."""

import carla
import pytest
from pytest import approx

from capture import RELEASE, numbers, pose
from harness import DEADLINE_S, MAPS, STRAIGHT


def test_the_server_reports_the_clients_own_release(client):
    assert client.get_server_version() == client.get_client_version() == RELEASE


def test_a_fresh_world_has_carlas_defaults_and_runs_by_itself(client):
    world = client.load_world("bends")
    settings = world.get_settings()
    assert (settings.synchronous_mode, settings.no_rendering_mode) == (False, False)
    assert settings.fixed_delta_seconds is None
    assert (settings.substepping, settings.max_substeps) == (True, 10)
    assert settings.max_substep_delta_time == 0.01
    assert (settings.tile_stream_distance, settings.actor_active_distance) == (3000, 2000)
    first = world.wait_for_tick(DEADLINE_S).frame
    assert world.wait_for_tick(DEADLINE_S).frame > first
    assert [actor.type_id for actor in world.get_actors()] == ["spectator"]


def test_settings_come_back_as_they_were_set(world):
    wanted = dict(
        synchronous_mode=True,
        no_rendering_mode=True,
        fixed_delta_seconds=0.025,
        substepping=False,
        max_substep_delta_time=0.005,
        max_substeps=7,
        max_culling_distance=80,
        deterministic_ragdolls=False,
        tile_stream_distance=1500,
        actor_active_distance=900,
    )
    settings = world.get_settings()
    for name, value in wanted.items():
        setattr(settings, name, value)
    world.apply_settings(settings)
    assert {name: getattr(world.get_settings(), name) for name in wanted} == wanted


def test_each_tick_is_one_frame_of_the_fixed_length(world):
    world.tick()
    before = world.get_snapshot().timestamp
    assert [world.tick() - before.frame for _ in range(5)] == [1, 2, 3, 4, 5]
    after = world.get_snapshot().timestamp
    assert after.frame == before.frame + 5
    assert after.elapsed_seconds - before.elapsed_seconds == approx(0.25)
    assert after.delta_seconds == approx(0.05)
    assert world.get_snapshot().id == world.id


def test_the_map_is_the_file_and_its_spawn_points_are_on_its_lanes(world):
    town = world.get_map()
    assert town.name == "Carla/Maps/bends"
    assert town.to_opendrive() == (MAPS / "bends.xodr").read_text()
    assert len(town.get_spawn_points()) == 52
    for point in town.get_spawn_points():
        lane = town.get_waypoint(point.location, project_to_road=False).transform
        offset, right = point.location - lane.location, lane.get_right_vector()
        assert (offset.x * right.x + offset.y * right.y, offset.z) == approx((0, 0.3), abs=0.02)
        assert (point.rotation.yaw - lane.rotation.yaw + 180) % 360 == approx(180, abs=1)


def test_load_world_brings_a_new_episode_and_map_with_no_actors(client, world, car):
    assert "/Game/Carla/Maps/loop" in client.get_available_maps()
    old_id = world.id
    loaded = client.load_world("loop")
    assert loaded.id != old_id
    assert loaded.get_map().to_opendrive() == (MAPS / "loop.xodr").read_text()
    assert not loaded.get_settings().synchronous_mode
    assert len(loaded.get_actors().filter("vehicle.*")) == 0


def test_reload_world_can_keep_the_settings(client, world):
    old_id = world.id
    reloaded = client.reload_world(False)
    assert reloaded.id != old_id
    assert reloaded.get_settings().fixed_delta_seconds == 0.05
    assert reloaded.tick() + 1 == reloaded.tick()


def test_generate_opendrive_world_serves_the_text_it_was_given(client):
    town = client.generate_opendrive_world(STRAIGHT.read_text()).get_map()
    assert town.name == "Carla/Maps/OpenDriveMap"
    assert town.to_opendrive() == STRAIGHT.read_text()
    assert [numbers(point) for point in town.get_spawn_points()] == [
        approx([x, 2, 0.3, 0, 0, 0]) for x in (3, 33)
    ]


def test_a_refusal_reaches_the_script_with_its_reason(client, world):
    with pytest.raises(RuntimeError) as refusal:
        client.load_world("Town99")

    assert "Town99" in str(refusal.value)
    assert world.tick() + 1 == world.tick()


def test_weather_comes_back_field_for_field(world):
    names = [name for name in dir(carla.WeatherParameters) if name[0].islower()]
    assert len(names) == (14 if RELEASE >= "0.9.14" else 13)
    wanted = {name: index + 0.5 for index, name in enumerate(names)}
    world.set_weather(carla.WeatherParameters(**wanted))
    assert {name: getattr(world.get_weather(), name) for name in names} == wanted


def test_the_spectator_goes_where_it_is_put(world):
    world.get_spectator().set_transform(pose(1, 2, 30, pitch=-60, yaw=45, roll=5))
    world.tick()
    assert numbers(world.get_spectator().get_transform()) == [1, 2, 30, -60, 45, 5]


def test_blueprints_have_typed_attributes(world):
    library = world.get_blueprint_library()
    assert len(library.filter("vehicle.*")) == 4
    car = library.find("vehicle.tesla.model3")
    assert car.has_tag("tesla")
    assert car.get_attribute("number_of_wheels").as_int() == 4
    assert car.get_attribute("sticky_control").as_bool()
    assert car.get_attribute("color").as_color().b == 103
    assert not car.get_attribute("number_of_wheels").is_modifiable
    camera = library.find("sensor.camera.rgb")
    assert camera.get_attribute("image_size_x").as_int() == 800
    assert camera.get_attribute("fov").as_float() == 90
