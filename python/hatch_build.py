"""Builds the Java half with Maven, and puts it in the wheel."""

from __future__ import annotations

import os
import shutil
import subprocess
import sys
import sysconfig
from pathlib import Path
from typing import Any

from hatchling.builders.hooks.plugin.interface import BuildHookInterface

BUILD_DEADLINE_S = 3600
SOURCE_PATTERNS = [
    "LICENSE",
    ".mvn/*",
    "pom.xml",
    "*/pom.xml",
    "*/*/pom.xml",
    "*/src/main/**/*",
    "cli/src/assembly/*",
    "models/**/*",
    "scenarios/**/*",
]


class JavaHook(BuildHookInterface):  # type: ignore[type-arg]
    def initialize(self, version: str, build_data: dict[str, Any]) -> None:
        project = self.java_project()
        if self.target_name == "sdist":
            for pattern in SOURCE_PATTERNS:
                for file in filter(Path.is_file, project.glob(pattern)):
                    inside = file.relative_to(project).as_posix()
                    build_data["force_include"][str(file)] = f"java/{inside}"
            return
        runtime = build(project)
        if version != "editable":
            build_data["force_include"][str(runtime)] = "rocbf/runtime"
            build_data["pure_python"] = False
            build_data["tag"] = f"py3-none-{platform_tag()}"

    def java_project(self) -> Path:
        """A source distribution carries a copy; a checkout has it one level up."""
        for folder in Path(self.root, "java"), Path(self.root).parent:
            if (folder / "cli" / "pom.xml").is_file():
                return folder
        raise SystemExit(
            "rocbf: the Java sources are not beside this folder. "
            "Install from a whole clone, with pip 21.3 or later."
        )


def platform_tag() -> str:
    """The natives in the wheel are those of the machine that builds it."""
    return sysconfig.get_platform().replace("-", "_").replace(".", "_")


def build(project: Path) -> Path:
    maven = shutil.which("mvn")
    if maven is None or not (os.environ.get("JAVA_HOME") or shutil.which("javac")):
        raise SystemExit(
            "rocbf: building needs JDK 17 or later and Maven 3.8 or later on PATH. "
            "On Debian or Ubuntu: sudo apt install default-jdk-headless maven"
        )
    runtime = project / "cli" / "target" / "wheel"
    shutil.rmtree(runtime, ignore_errors=True)
    command = [maven, "-q", "-B", "-Dquick", "-DskipTests", "-Pwheel"]
    done = subprocess.run(
        [*command, "-pl", "cli", "-am", "package"],
        cwd=project,
        stdin=subprocess.DEVNULL,
        stdout=sys.stderr,
        timeout=BUILD_DEADLINE_S,
    )
    if done.returncode != 0:
        raise SystemExit("rocbf: Maven could not build the Java half; its messages are above.")
    return runtime
