"""The ``stand_in`` fixture. pytest finds it once rocbf is installed."""

from typing import Iterator

import pytest

from rocbf.stand_in import StandIn


def pytest_configure(config: pytest.Config) -> None:
    config.addinivalue_line(
        "markers", "stand_in(map=None, **options): what the stand_in fixture gives to rocbf.StandIn"
    )


@pytest.fixture
def stand_in(request: pytest.FixtureRequest) -> Iterator[StandIn]:
    """A fresh stand-in for a CARLA server on a free port, with ``host`` and ``port``."""
    marker = request.node.get_closest_marker("stand_in")
    with StandIn(*marker.args, **marker.kwargs) if marker else StandIn() as server:
        yield server
