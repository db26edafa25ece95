"""Measures parts of docs/figures.md again, and keeps the others as they stand."""

import argparse
import datetime
import inspect
import os
import re
import tempfile
from pathlib import Path

import camera
import filters
import traffic
from bench import HOME, Bench

PAGE = HOME / "docs/figures.md"
HEAD = """\
# Figures

`figures/run DATA` writes this page, as [Contributing](contributing.md#figures) describes.
All figures are for the bundled models, and from the stand-in unless they are called real.
"""


def real_logs(bench: Bench) -> str:
    """The stand-in against real logs

    `RealLogsTest` gives the stand-in's cars the speed and steering of drives in the real CARLA. The
    Model 3 was fitted on three of nine drives, and these are the other six; its steering's return
    to the centre was chosen after seeing them. Nothing of the Lincoln was fitted.
    """
    return bench.printed_by("simulator", "RealLogsTest", ("Model 3 at", "Lincoln:"))


def speed(bench: Bench) -> str:
    """Speed

    `benchmarks/run`, on an idle machine. A ratio above 1 means that rocbf is faster; take one near
    1 as a tie. The last column is the largest difference between the two sides' outputs.
    """
    return bench.run(HOME / "benchmarks/run").strip()


def own_system(bench: Bench) -> str:
    """A system of your own

    `benchmarks/run own_system`, on an idle machine. Each example is timed whole, from its
    demonstrations through learning and proving to its plot. Both are proved for a tick of 0.01 s.
    """
    return bench.run(HOME / "benchmarks/run", "own_system").strip()


PARTS = {
    part.__name__: part
    for part in (
        camera.driving,
        camera.real_frames,
        camera.town_frames,
        filters.layers,
        filters.proof,
        filters.drivers,
        filters.falsification,
        traffic.alks,
        traffic.following,
        traffic.falsified_following,
        filters.expert,
        filters.other_cars,
        filters.paper,
        filters.presets,
        real_logs,
        speed,
        own_system,
    )
}


def title_and_method(name: str) -> tuple[str, str]:
    title, _, method = (inspect.getdoc(PARTS[name]) or "").partition("\n\n")
    return title, method


def stamp(bench: Bench) -> str:
    commit = bench.run("git", "rev-parse", "--short", "HEAD").strip()
    changed = bench.run("git", "status", "--porcelain", "--", ".", ":!docs", ":!README.md")
    processor = re.search(r"model name\s*: (.*)", Path("/proc/cpuinfo").read_text())
    return (
        f"Commit {commit}{' with changes' if changed else ''}, {datetime.date.today()}, "
        f"{os.cpu_count()} cores{f' of {processor[1]}' if processor else ''}."
    )


def store(title: str, section: str) -> None:
    found = PAGE.read_text().split("\n## ")[1:] if PAGE.exists() else []
    sections = {text.partition("\n")[0]: text for text in found} | {title: section}
    titles = [title_and_method(name)[0] for name in PARTS]
    draft = PAGE.with_suffix(".part")
    draft.write_text("\n## ".join([HEAD, *(sections[one] for one in titles if one in sections)]))
    draft.replace(PAGE)


def main() -> None:
    parser = argparse.ArgumentParser(prog="figures/run", description=__doc__)
    parser.add_argument("data", type=Path, metavar="DATA", help="the folder of outside data")
    parser.add_argument("parts", nargs="*", metavar="PART", help=", ".join(PARTS))
    parser.add_argument("--keep", type=Path, metavar="DIR", help="keep the runs here")
    options = parser.parse_args()
    if unknown := set(options.parts) - set(PARTS):
        parser.error(f"no part is named {min(unknown)}")
    if not (options.data / "maps").is_dir():
        parser.error(f"{options.data} has no maps/; docs/contributing.md lists what it needs")
    with tempfile.TemporaryDirectory() as scratch:
        bench = Bench(options.data.resolve(), (options.keep or Path(scratch)).resolve())
        for name in options.parts or PARTS:
            title, method = title_and_method(name)
            measured = stamp(bench)
            store(title, f"{title}\n\n{method}\n\n{PARTS[name](bench)}\n\n*{measured}*\n")


if __name__ == "__main__":
    main()
