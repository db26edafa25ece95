"""The rocbf command, which here cannot train the lane network."""

from __future__ import annotations

import os
import subprocess
import sys

from rocbf._java import command, runtime
from rocbf.errors import JavaError

COMMANDS = ["demo", "drive", "evaluate", "compare", "falsify", "replay", "suite", "estimate", "sim"]
COMMANDS += ["learn", "collect", "identify", "train", "calibrate", "verify"]
BAD_INPUT = 2


def main() -> None:
    arguments = sys.argv[1:]
    try:
        if arguments in (["-V"], ["--version"]):
            from importlib.metadata import version

            print("rocbf", version("rocbf"))
        elif arguments and arguments[0] in COMMANDS:
            run(command("Rocbf", arguments))
        elif arguments in (["-h"], ["--help"]):
            print(usage())
        else:
            print(usage(), file=sys.stderr)
            sys.exit(BAD_INPUT)
    except JavaError as error:
        print(f"rocbf: {error}", file=sys.stderr)
        sys.exit(BAD_INPUT)


def usage() -> str:
    return (
        "Usage: rocbf COMMAND [--help]\n"
        f"Commands: {', '.join(COMMANDS)}\n"
        "For doctor, experiments and train perception, run ./rocbf in a clone or in the archive.\n"
        f"Scenarios: {runtime() / 'scenarios'}\n\n"
        "Example:\n  rocbf demo"
    )


def run(line: list[str]) -> None:
    if os.name == "posix":
        os.execv(line[0], line)
    sys.exit(subprocess.call(line))


if __name__ == "__main__":
    main()
