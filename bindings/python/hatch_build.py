"""Builds the shared library and the command, and puts them in the wheel."""

from __future__ import annotations

import os
import shlex
import shutil
import subprocess
import sysconfig
from pathlib import Path
from typing import Any

from hatchling.builders.hooks.plugin.interface import BuildHookInterface

_LIBRARIES = ("librootsmith.so", "librootsmith.dylib", "rootsmith.dll")
_COMMANDS = ("rootsmith", "rootsmith.exe")


def _require_tools() -> None:
    tools = {
        os.environ.get("GO") or "go": "Go 1.26 or later",
        os.environ.get("CC") or "cc": "a C compiler such as gcc",
        "make": "GNU make",
    }
    missing = [
        f"{description} (`{command}` was not found)"
        for command, description in tools.items()
        if shutil.which(shlex.split(command)[0]) is None
    ]
    if missing:
        raise SystemExit(
            f"Building Rootsmith from source needs {' and '.join(missing)}. "
            "Install what is missing, or install a wheel, which needs none of these."
        )


class NativeBuild(BuildHookInterface[Any]):
    """Runs `make`. The wheel holds no extension module, so it serves every Python version."""

    def initialize(self, version: str, build_data: dict[str, Any]) -> None:
        _require_tools()
        if subprocess.run(["make", "BUILD=build", "all"], cwd=self.root, check=False).returncode:
            raise SystemExit("Building Rootsmith failed: see the messages of `make` above.")

        for built in Path(self.root, "build").iterdir():
            # An editable install finds the library in the checkout, where `make` keeps it fresh.
            if built.name in _LIBRARIES and version != "editable":
                build_data["force_include"][str(built)] = f"rootsmith/{built.name}"
            elif built.name in _COMMANDS:
                build_data["shared_scripts"][str(built)] = built.name
        platform = sysconfig.get_platform().replace("-", "_").replace(".", "_")
        build_data.update(pure_python=False, tag=f"py3-none-{platform}")
