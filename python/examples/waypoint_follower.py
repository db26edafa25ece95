"""A waypoint follower on CARLA's client that cuts corners, kept in its lane by the shield."""

from __future__ import annotations

import argparse
import math
import random
from collections import Counter
from contextlib import ExitStack
from typing import Callable

import carla

import rocbf

TICK_S = 0.05
SPEED_MPS = 5.5
LOOK_AHEAD_M = 25


def lane_from(start: carla.Waypoint, length_m: int) -> list[carla.Waypoint]:
    """A waypoint every metre, straight on at junctions."""
    route = [start]
    while len(route) < length_m and (ways := route[-1].next(1.0)):
        route.append(max(ways, key=lambda way: straightness(route[-1], way)))
    return route


def straightness(here: carla.Waypoint, way: carla.Waypoint) -> float:
    beyond = (way.next(10.0) or [way])[0]
    return math.cos(math.radians(beyond.transform.rotation.yaw - here.transform.rotation.yaw))


def aim_at(vehicle: carla.Vehicle, target: carla.Location) -> float:
    pose = vehicle.get_transform()
    bearing = math.atan2(target.y - pose.location.y, target.x - pose.location.x)
    return 0.5 * math.sin(bearing - math.radians(pose.rotation.yaw))


def drive(
    vehicle: carla.Vehicle,
    route: list[carla.Waypoint],
    guard: Callable[[carla.VehicleControl], carla.VehicleControl],
    at_random: bool = False,
) -> None:
    """Follows the route to near its end, or for as long as that should take."""
    places = [waypoint.transform.location for waypoint in route]
    dice = random.Random(1)
    reached, steer = 0, 0.0
    for tick in range(int(1.5 * len(route) / SPEED_MPS / TICK_S)):
        vehicle.get_world().tick()
        here = vehicle.get_location()
        reached = min(range(reached, reached + 5), key=lambda at: places[at].distance(here))
        if reached + LOOK_AHEAD_M >= len(route):
            return
        if not at_random:
            steer = aim_at(vehicle, places[reached + LOOK_AHEAD_M])
        elif tick % 10 == 0:
            steer = dice.uniform(-1, 1)
        velocity = vehicle.get_velocity()
        throttle = 0.3 + 0.5 * (SPEED_MPS - math.hypot(velocity.x, velocity.y))
        control = carla.VehicleControl(throttle=max(0.0, min(0.8, throttle)), steer=steer)
        vehicle.apply_control(guard(control))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--server", metavar="HOST:PORT", help="default: start the stand-in")
    parser.add_argument("--map", help="for the stand-in: an OpenDRIVE file or a town's name")
    parser.add_argument("--spawn-point", type=int, default=0)
    parser.add_argument("--length-m", type=int, default=300)
    parser.add_argument("--random", action="store_true", help="steer at random instead")
    parser.add_argument("--no-shield", action="store_true")
    parser.add_argument("--out", metavar="DIR", help="write a run and its report")
    options = parser.parse_args()

    with ExitStack() as cleanup:
        address = options.server or cleanup.enter_context(rocbf.StandIn(options.map)).address
        host, _, port = address.rpartition(":")
        client = carla.Client(host, int(port))
        client.set_timeout(60)
        world = client.get_world()
        cleanup.callback(world.apply_settings, world.get_settings())
        world.apply_settings(carla.WorldSettings(True, fixed_delta_seconds=TICK_S))

        road_map, blueprints = world.get_map(), world.get_blueprint_library()
        start = road_map.get_spawn_points()[options.spawn_point]
        route = lane_from(road_map.get_waypoint(start.location), options.length_m)
        vehicle = world.spawn_actor(blueprints.find("vehicle.audi.a2"), start)
        cleanup.callback(vehicle.destroy)
        world.tick()
        lines = blueprints.find("sensor.other.lane_invasion")
        sensor = world.spawn_actor(lines, carla.Transform(), attach_to=vehicle)
        cleanup.callback(sensor.destroy)
        crossings: list[carla.LaneInvasionEvent] = []
        sensor.listen(crossings.append)
        cleanup.callback(sensor.stop)

        if options.no_shield:
            drive(vehicle, route, lambda control: control, options.random)
        else:
            shield = cleanup.enter_context(rocbf.Shield(vehicle, route, out=options.out))
            verdicts: Counter[str] = Counter()

            def guard(control: carla.VehicleControl) -> carla.VehicleControl:
                safe = shield.filter(control)
                verdicts[str(shield.verdict)] += 1
                return safe

            drive(vehicle, route, guard, options.random)
            for verdict, ticks in verdicts.most_common():
                print(f"{ticks:6} {verdict}")
        print(f"lane markings crossed: {len(crossings)}")


if __name__ == "__main__":
    main()
