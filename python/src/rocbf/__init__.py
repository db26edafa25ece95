"""Lane keeping for CARLA behind a learned safety filter. The maths runs in a Java child process."""

import gymnasium

from rocbf._java import bundled
from rocbf.env import LaneKeepingEnv, LaneKeepingVectorEnv
from rocbf.errors import BadInputError, JavaError, RocbfError, RocbfWarning, SimulatorError
from rocbf.filter import Filter, Filtered
from rocbf.shield import Shield, Verdict
from rocbf.stand_in import StandIn

__all__ = [
    "BadInputError",
    "Filter",
    "Filtered",
    "JavaError",
    "LaneKeepingEnv",
    "LaneKeepingVectorEnv",
    "RocbfError",
    "RocbfWarning",
    "Shield",
    "SimulatorError",
    "StandIn",
    "Verdict",
    "bundled",
]

gymnasium.register(
    "rocbf/LaneKeeping-v0",
    entry_point="rocbf.env:LaneKeepingEnv",
    vector_entry_point="rocbf.env:LaneKeepingVectorEnv",
)
