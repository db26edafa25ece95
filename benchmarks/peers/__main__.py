"""Prints the table of the named comparisons, or of all that are about the car."""

import argparse
import importlib
import os

from peers.table import HEADER, line

COMPARISONS = [
    "filter_step",
    "own_system",
    "frame_to_steering",
    "barrier_training",
    "boundary_detection",
    "network_training",
    "wire",
    "episodes",
    "gymnasium_steps",
    "start_up",
]
# These involve two processes, or a JVM as a user starts it.
ON_EVERY_CORE = {"wire", "start_up"}


def main() -> None:
    parser = argparse.ArgumentParser(prog="benchmarks/run", description=__doc__)
    parser.add_argument("names", nargs="*", metavar="NAME", help=", ".join(COMPARISONS))
    parser.add_argument(
        "--rounds", type=int, default=1, metavar="N", help="repeat, and show the middle round"
    )
    parser.add_argument("--brief", action="store_true", help="only check that each one runs")
    options = parser.parse_args()
    # The figures give the examples of other systems a table of their own.
    names = options.names or [name for name in COMPARISONS if options.brief or name != "own_system"]
    if options.rounds < 1:
        parser.error("--rounds must be 1 or more")
    if unknown := set(names) - set(COMPARISONS):
        parser.error(f"no comparison is named {min(unknown)}")
    os.environ.update(
        ROCBF_BENCHMARK_BRIEF="1" if options.brief else "",
        OMP_NUM_THREADS="1",
        OPENBLAS_NUM_THREADS="1",
        JAX_ENABLE_X64="1",
        JAX_PLATFORMS="cpu",
        XLA_FLAGS="--xla_cpu_multi_thread_eigen=false",
    )
    cores = os.sched_getaffinity(0)
    print(HEADER)
    for name in sorted(set(names), key=COMPARISONS.index):
        os.sched_setaffinity(0, cores if options.brief or name in ON_EVERY_CORE else {max(cores)})
        compare = importlib.import_module(f"peers.{name}").compare
        for rounds in zip(*(list(compare()) for _ in range(options.rounds)), strict=True):
            print(line(rounds), flush=True)


main()
