import json
import subprocess
from functools import cache
from pathlib import Path

import pytest
from flint import fmpq, fmpq_mat

import exact_check
import polygon_check

HOME = Path(__file__).resolve().parents[2]
SAMPLES = HOME / "core/src/test/resources/dev/rocbf/core/barrier"


@pytest.fixture(scope="module")
def proof(tmp_path_factory):
    @cache
    def of(version):
        barrier, file = SAMPLES / f"barrier-v{version}.json", tmp_path_factory.mktemp("proof") / "c"
        command = [HOME / "rocbf", "verify", barrier, "--certificate", file]
        subprocess.run(command, check=True, timeout=600)
        return barrier.read_text(), file.read_text()

    return of


@pytest.fixture
def check(proof, tmp_path, capsys):
    def edited(edit, version=4):
        barrier, certificate = map(json.loads, proof(version))
        edit(barrier["guard"], certificate)
        files = [tmp_path / "barrier.json", tmp_path / "certificate.json"]
        for file, tree in zip(files, [barrier, certificate], strict=True):
            file.write_text(json.dumps(tree))
        status = exact_check.main([str(file) for file in files])
        return status, "".join(capsys.readouterr())

    return edited


def widen_polygon(guard, certificate):
    for corner in guard["safe_set"]["polygon"]:
        corner["heading_rad"] *= 1.05


def scale_laws(factor, *path):
    def edit(guard, certificate):
        for owner in guard["laws"]:
            for key in path[:-1]:
                owner = owner[key]
            owner[path[-1]] *= factor

    return edit


def scale_shapes(factor):
    def edit(guard, certificate):
        tube = certificate["tubes"][0]
        tube["shapes"] = [[factor * entry for entry in shape] for shape in tube["shapes"]]

    return edit


@pytest.mark.parametrize("version", [3, 4])
def test_accepts_what_verify_proved(check, version):
    assert check(lambda guard, certificate: None, version)[0] == 0


@pytest.mark.parametrize(
    ("edit", "words"),
    [
        (scale_laws(0.98, "heading_per_rad"), "may leave the ellipsoid"),
        (scale_laws(0.9, "claims", "gains", "sideways"), "may leave the ellipsoid"),
        (scale_laws(1.1, "claims", "fade"), "may leave the ellipsoid"),
        (scale_laws(-1, "claims", "fade"), "the fade"),
        (scale_laws(0.97, "claims", "heading_per_m"), "the heading may stray"),
        (scale_laws(0.97, "claims", "start", "steering"), "off in steering"),
        (lambda guard, _: guard["car"].update(steering_lag_s=0.1), "may leave the ellipsoid"),
        (lambda guard, _: guard["tolerances"].update(mass=0.2), "may leave the ellipsoid"),
        (lambda guard, _: guard["body"].update(tail_m=1.5), "the body may stray"),
        (lambda _, certificate: certificate["tubes"].pop(0), "missing"),
        (lambda _, certificate: certificate["tubes"][0]["shapes"].pop(), "missing"),
        (scale_shapes(2), "the body may stray"),
        (scale_shapes(0.5), "may leave the ellipsoid"),
        (scale_shapes(-1), "no ellipsoid"),
        (lambda guard, _: guard["safe_set"].update(rest_growth=0), "may leave the ellipsoid"),
        (lambda guard, _: guard["safe_set"].update(braking_growth=0), "may leave the ellipsoid"),
        (lambda guard, _: guard["safe_set"]["polygon"].reverse(), "not convex"),
        (widen_polygon, "h is negative"),
    ],
)
def test_rejects_a_broken_copy(check, edit, words):
    status, said = check(edit)
    assert (status, words in said) == (1, True), said


@pytest.mark.parametrize(
    "edit",
    [lambda _, certificate: certificate.update(version=2), lambda guard, _: guard.pop("laws")],
)
def test_refuses_files_of_another_kind(check, edit):
    status, said = check(edit)
    assert (status, "cannot check" in said) == (2, True)


def test_tells_a_singular_matrix_from_one_a_hair_inside():
    hair = fmpq(1, 10**40)
    assert exact_check.positive_definite(fmpq_mat([[49 * 49, 49], [49, 1 + hair]]))
    assert not exact_check.positive_definite(fmpq_mat([[49 * 49, 49], [49, 1]]))
    assert not exact_check.positive_definite(fmpq_mat([[-1, 0, 0], [0, -1, 0], [0, 0, 9]]))


def test_a_polygon_that_is_not_decided_is_rejected(check, monkeypatch):
    monkeypatch.setattr(polygon_check, "MOST_TRIANGLES", 3)
    status, said = check(lambda guard, certificate: None)
    assert (status, "could not be shown" in said) == (1, True)
