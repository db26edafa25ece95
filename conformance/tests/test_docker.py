"""What can be checked of the Docker files without an engine."""

import os
import subprocess
import sys
from pathlib import Path

import pytest
from ruamel.yaml import YAML

from harness import DEADLINE_S, HOST, ROOT, rocbf, sim

pytestmark = pytest.mark.once

COMPOSE = ROOT / "docker-compose.yml"
SERVICES = YAML(typ="safe").load(COMPOSE)["services"]


def check(tool, *arguments):
    subprocess.run([Path(sys.executable).parent / tool, *arguments], check=True, timeout=DEADLINE_S)


def on_this_machine(service, server, folder):
    """A service's command, with this machine's server and paths in place of the containers'."""
    (needed,) = SERVICES[service]["depends_on"]
    command = SERVICES[service]["command"]
    assert command[command.index("--server") + 1].startswith(f"{needed}:2000")
    return [
        ROOT / word
        if word.startswith("scenarios/")
        else word.replace(f"{needed}:2000", server.address).replace("/runs", str(folder))
        for word in command
    ]


def test_the_dockerfile_passes_hadolint():
    check("hadolint", ROOT / "Dockerfile")


def test_the_compose_file_follows_the_compose_specification():
    check("check-jsonschema", "--builtin-schema", "vendor.compose-spec", COMPOSE)


def test_the_default_is_the_stand_in_and_no_port_is_published():
    assert {name for name in SERVICES if "profiles" not in SERVICES[name]} == {"sim", "agent"}
    assert not any({"ports", "network_mode"} & set(service) for service in SERVICES.values())


def test_the_default_services_commands_and_health_check_work(tmp_path):
    assert SERVICES["sim"]["command"] == ["sim", "--host", "0.0.0.0", "--port", "2000"]
    with sim("--host", HOST) as server:
        health = [
            word.replace("2000", str(server.port))
            for word in SERVICES["sim"]["healthcheck"]["test"][1:]
        ]
        assert subprocess.run(health, timeout=DEADLINE_S).returncode == 0
        assert "PASSED" in rocbf(*on_this_machine("agent", server, tmp_path))
    assert subprocess.run(health, timeout=DEADLINE_S).returncode != 0
    assert (tmp_path / "stand-in" / "report.html").exists()


@pytest.mark.data
def test_the_carla_profiles_commands_work_on_a_stand_in_that_passes_for_carla(tmp_path):
    release = SERVICES["carla"]["image"].split(":")[1]
    maps = Path(os.environ["ROCBF_DATA"], "maps")
    with sim("--plain", "--carla-version", release, "--maps", maps) as server:
        assert "Town04" in rocbf(*on_this_machine("carla-doctor", server, tmp_path))
        shorter = ["--set", "duration_s=10", "--set", "expect.min_distance_m=30"]
        assert "PASSED" in rocbf(*on_this_machine("carla-agent", server, tmp_path), *shorter)
