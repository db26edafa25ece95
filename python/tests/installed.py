"""Run by python/check in each fresh installation, from a folder outside the checkout."""

import subprocess
import sys
from pathlib import Path

import gymnasium

import rocbf
from rocbf.__main__ import COMMANDS

libraries = rocbf.bundled("lib")
assert Path(sys.prefix).resolve() in libraries.parents, libraries
for jar in libraries.iterdir():
    assert not any(word in jar.name for word in ("nd4j", "deeplearning")), jar

# From the camera, so that OpenCV's and ONNX Runtime's natives are loaded.
with gymnasium.make("rocbf/LaneKeeping-v0", scenario=rocbf.bundled("scenarios/demo.yaml")) as env:
    env.reset(seed=1)
    assert env.step(env.action_space.sample())[4]["cost"] == 0

command = Path(sys.executable).with_name("rocbf")
for name in COMMANDS:
    assert "Example" in subprocess.check_output([command, name, "--help"], text=True)
