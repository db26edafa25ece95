"""A multi-body car of commonroad-vehicle-models with a steering servo, and a road of arcs."""

import math
from dataclasses import dataclass
from pathlib import Path
from xml.etree import ElementTree

from vehiclemodels.init_mb import init_mb
from vehiclemodels.vehicle_dynamics_mb import vehicle_dynamics_mb
from vehiclemodels.vehicle_parameters import setup_vehicle_parameters

TICK_S = 0.05
SERVO_LAG_S = 0.08
# The package's own limit for every car.
STEERING_RATE_RADPS = 0.4
CARS = {"ford-escort": 1, "bmw-320i": 2, "vw-vanagon": 3}

X, Y, WHEELS, FORWARD, YAW, YAW_RATE, SIDEWAYS = 0, 1, 2, 3, 4, 5, 10


class Car:
    """Its axes are the package's, so that positive is to the left throughout."""

    def __init__(self, name: str) -> None:
        self.parameters = setup_vehicle_parameters(vehicle_id=CARS[name])
        self.wheelbase_m: float = self.parameters.a + self.parameters.b
        # The package gives no overhangs, so they are taken as equal.
        self.tail_m: float = (self.parameters.l - self.wheelbase_m) / 2
        self.nose_m = self.wheelbase_m + self.tail_m
        self.width_m: float = self.parameters.w
        self.state: list[float] = []

    def start(self, speed_mps: float, offset_m: float = 0) -> None:
        pose = [self.parameters.b, offset_m, 0, speed_mps, 0, 0, 0]
        self.state = init_mb(pose, self.parameters)

    def advance(self, steer_tan: float, acceleration_mps2: float) -> None:
        # Euler's method. The wheels' spin is the stiffest part, and stiffer the slower they roll.
        substeps = math.ceil(max(25, 250 / self.speed_mps))
        for _ in range(substeps):
            turning = (math.atan(steer_tan) - self.state[WHEELS]) / SERVO_LAG_S
            slopes = vehicle_dynamics_mb(self.state, [turning, acceleration_mps2], self.parameters)
            self.state = [
                x + dx * TICK_S / substeps for x, dx in zip(self.state, slopes, strict=True)
            ]

    @property
    def speed_mps(self) -> float:
        return self.state[FORWARD]

    @property
    def yaw_rad(self) -> float:
        return self.state[YAW]

    @property
    def yaw_rate_radps(self) -> float:
        return self.state[YAW_RATE]

    @property
    def rear_sideways_mps(self) -> float:
        return float(self.state[SIDEWAYS] - self.parameters.b * self.yaw_rate_radps)

    def point(self, ahead_m: float, aside_m: float) -> complex:
        """A point of the body, given from the middle of the rear axle."""
        facing = complex(math.cos(self.yaw_rad), math.sin(self.yaw_rad))
        within = complex(ahead_m - self.parameters.b, aside_m)
        return complex(self.state[X], self.state[Y]) + facing * within

    def outline(self) -> list[tuple[float, complex]]:
        """The corners and points along the flanks, each with how far ahead of the axle it is."""
        stations = [-self.tail_m, *(self.nose_m * share / 4 for share in range(5))]
        return [(m, self.point(m, side * self.width_m / 2)) for m in stations for side in (-1, 1)]


@dataclass(frozen=True)
class Road:
    arcs: list[tuple[float, float]]
    """The length and the curvature of each. It starts at the origin, along x."""

    @staticmethod
    def read(opendrive: Path) -> "Road":
        pieces = ElementTree.parse(opendrive).iter("geometry")
        return Road([(float(p.attrib["length"]), float(p[0].get("curvature", 0))) for p in pieces])

    def pose(self, s_m: float) -> tuple[complex, float]:
        place, heading_rad = 0j, 0.0
        for length_m, curvature in self.arcs:
            along_m = min(s_m, length_m)
            turn_rad = along_m * curvature
            chord_m = 2 * math.sin(turn_rad / 2) / curvature if curvature else along_m
            middle_rad = heading_rad + turn_rad / 2
            place += chord_m * complex(math.cos(middle_rad), math.sin(middle_rad))
            heading_rad += turn_rad
            s_m -= along_m
            if s_m <= 0:
                break
        return place, heading_rad

    def locate(self, point: complex, near_m: float) -> tuple[float, float, float]:
        """The station, the offset and the road's heading at a point."""
        for _ in range(5):
            place, heading_rad = self.pose(near_m)
            gap = (point - place) * complex(math.cos(heading_rad), -math.sin(heading_rad))
            near_m += gap.real
        return near_m, gap.imag, heading_rad
