"""Prints the table of the named comparisons, or of all."""

import argparse
import importlib
import os

COMPARISONS = [
    "filter_step",
    "frame_to_steering",
    "barrier_training",
    "boundary_detection",
    "network_training",
    "wire",
    "episodes",
    "start_up",
]
# These involve two processes, or a JVM as a user starts it.
ON_EVERY_CORE = {"wire", "start_up"}


def main() -> None:
    parser = argparse.ArgumentParser(prog="benchmarks/run", description=__doc__)
    parser.add_argument("names", nargs="*", metavar="NAME", help=", ".join(COMPARISONS))
    names = parser.parse_args().names or COMPARISONS
    if unknown := set(names) - set(COMPARISONS):
        parser.error(f"no comparison is named {min(unknown)}")
    os.environ.update(
        OMP_NUM_THREADS="1",
        OPENBLAS_NUM_THREADS="1",
        JAX_ENABLE_X64="1",
        JAX_PLATFORMS="cpu",
        XLA_FLAGS="--xla_cpu_multi_thread_eigen=false",
    )
    cores = os.sched_getaffinity(0)
    print("| Work | rocbf | Beside | Ratio | Largest difference |\n|---|---|---|---|---|")
    for name in sorted(set(names), key=COMPARISONS.index):
        os.sched_setaffinity(0, cores if name in ON_EVERY_CORE else {max(cores)})
        for row in importlib.import_module(f"peers.{name}").compare():
            print(row, flush=True)


main()
