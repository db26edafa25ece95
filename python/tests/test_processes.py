"""The Java process ends with its parent, and its absence or death is explained."""

import gc
import os
import shlex
import signal
import subprocess
import sys
from pathlib import Path

import gymnasium
import pytest
from conftest import DEADLINE_S, eventually, run

import rocbf
from rocbf import _host, _java


def running(pid):
    try:
        return Path(f"/proc/{pid}/stat").read_text().rpartition(") ")[2][0] != "Z"
    except OSError:
        return False


def java_of(env):
    return env._cars.host.child.pid


def test_no_child_outlives_a_parent_that_is_killed_even_if_its_pipes_stay_open():
    script = """
import subprocess, sys, rocbf
env, server = rocbf.LaneKeepingEnv(), rocbf.StandIn()
children = env._cars.host.child, server._child
pipes = [child.input.fileno() for child in children]
subprocess.Popen([sys.executable, "-c", "import sys; sys.stdin.read()"], pass_fds=pipes)
print(*(child.pid for child in children), flush=True)
sys.stdin.read()
"""
    pipe = subprocess.PIPE
    with subprocess.Popen([sys.executable, "-c", script], stdin=pipe, stdout=pipe) as parent:
        children = parent.stdout.readline().split()
        assert [running(int(pid)) for pid in children] == [True, True]
        parent.kill()
        eventually(lambda: not any(running(int(pid)) for pid in children))


def test_an_environment_that_is_dropped_ends_its_child():
    pid = java_of(rocbf.LaneKeepingEnv())
    gc.collect()
    eventually(lambda: not running(pid))


def test_a_fork_is_told_to_make_its_own_and_does_not_disturb_its_parent():
    with rocbf.LaneKeepingEnv() as env:
        first, _ = env.reset(seed=1)
        if (pid := os.fork()) == 0:
            try:
                env.reset()
            except rocbf.JavaError as error:
                env.close()
                os._exit(0 if "fork" in str(error) else 1)
            finally:
                os._exit(2)
        assert os.waitpid(pid, 0)[1] == 0
        assert (env.reset(seed=1)[0] == first).all()


def test_gymnasiums_forked_workers_each_get_their_own():
    envs = gymnasium.make_vec("rocbf/LaneKeeping-v0", 2, vectorization_mode="async")
    observations, _ = envs.reset(seed=[5, 5])
    envs.close()
    assert (observations[0] == observations[1]).all()


def test_a_child_that_dies_is_an_error_and_not_a_hang():
    with rocbf.LaneKeepingEnv() as env:
        os.kill(java_of(env), signal.SIGKILL)
        with pytest.raises(rocbf.JavaError, match="ended with code -9"):
            env.reset()


def test_a_child_that_hangs_is_given_up(monkeypatch):
    with rocbf.LaneKeepingEnv() as env:
        monkeypatch.setattr(_host, "DEADLINE_S", 0.1)
        os.kill(java_of(env), signal.SIGSTOP)
        with pytest.raises(rocbf.JavaError, match="no answer"):
            env.reset()


def test_a_call_after_ctrl_c_gets_its_own_answer():
    with rocbf.LaneKeepingEnv() as env:
        expected, _ = env.reset(seed=2)
        os.kill(java_of(env), signal.SIGSTOP)
        before = signal.signal(signal.SIGALRM, signal.default_int_handler)
        signal.alarm(1)
        with pytest.raises(KeyboardInterrupt):
            env.reset(seed=1)
        signal.signal(signal.SIGALRM, before)
        os.kill(java_of(env), signal.SIGCONT)
        assert (env.reset(seed=2)[0] == expected).all()


def test_no_java_names_the_fix(tmp_path, monkeypatch):
    monkeypatch.delenv("JAVA_HOME", raising=False)
    monkeypatch.setenv("PATH", str(tmp_path))
    with pytest.raises(rocbf.JavaError, match=r"Java 17 or later.*none on PATH.*apt install"):
        rocbf.LaneKeepingEnv()
    assert "apt install" in run("-m", "rocbf", "demo", code=2)


@pytest.fixture
def java_is(tmp_path, monkeypatch):
    def install(script):
        java = tmp_path / "bin" / "java"
        java.parent.mkdir()
        java.write_text(f"#!/bin/sh\n{script}\n")
        java.chmod(0o755)
        monkeypatch.setenv("JAVA_HOME", str(tmp_path))

    return install


def test_an_old_java_is_named(java_is):
    java_is("echo 'openjdk version \"1.8.0_392\"' >&2")
    with pytest.raises(rocbf.JavaError, match="is Java 8"):
        rocbf.StandIn()


def test_a_java_that_prints_as_it_starts_still_answers(java_is, monkeypatch):
    monkeypatch.setattr(_host, "DEADLINE_S", DEADLINE_S)
    java_is(f'echo "Started recording"; exec {shlex.quote(_java.java())} "$@"')
    with rocbf.LaneKeepingEnv() as env:
        assert env.reset(seed=1)[1]["seed"] == 1
