import socket

import carla
import pytest
from conftest import MAPS

import rocbf


@pytest.mark.stand_in(map=MAPS / "junction.xodr")
def test_the_fixture_serves_the_markers_map_as_the_clients_release(stand_in):
    client = carla.Client(stand_in.host, stand_in.port)
    client.set_timeout(60)
    assert client.get_server_version() == client.get_client_version()
    assert client.get_world().get_map().name.endswith("junction")


def test_a_port_is_its_own_until_it_is_closed(stand_in):
    with pytest.raises(rocbf.RocbfError, match=str(stand_in.port)):
        rocbf.StandIn(port=stand_in.port)
    stand_in.close()
    with pytest.raises(ConnectionRefusedError):
        socket.create_connection((stand_in.host, stand_in.port))


def test_a_missing_map_is_named():
    with pytest.raises(rocbf.BadInputError, match=r"absent\.xodr"):
        rocbf.StandIn("absent.xodr")
